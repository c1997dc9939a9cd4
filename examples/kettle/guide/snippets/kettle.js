//! [keep warm]
export const settings = {
  temperature: 85, // in °C
  keepWarm: { enabled: true, minutes: 30 },
};
//! [keep warm]
