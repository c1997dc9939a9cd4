#pragma once

#include <QtGlobal>

#ifdef BUILDING_BREW
#  define BREW_API Q_DECL_EXPORT
#else
#  define BREW_API Q_DECL_IMPORT
#endif

#define BREW_VERSION_AT_LEAST(major, minor) ((major) < 1 || ((major) == 1 && (minor) <= 2))
