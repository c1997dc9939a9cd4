#pragma once

#include "recipes.h"
#include "vessel.h"

class QDebug;

class BREW_API Kettle : public Vessel
{
    Q_OBJECT
    Q_PROPERTY(int temperature READ temperature NOTIFY temperatureChanged)
    Q_PROPERTY(Options options READ options WRITE setOptions)

public:
    enum Option { KeepWarm = 0x1, Whistle = 0x2, SelfTest = 0x80 };
    Q_DECLARE_FLAGS(Options, Option)

    explicit Kettle(QObject *parent = nullptr);

    int capacity() const override;
    int temperature() const { return m_temperature; }
    Options options() const { return m_options; }
    void setOptions(Options options) { m_options = options; }

    void boil(int degrees = 100);
    void boil(const Brew::Recipe &recipe);
#ifdef BREW_WITH_TIMER
    void boilIn(int seconds);
#endif
    QT_DEPRECATED_X("Use boil()") void heat();

public Q_SLOTS:
    void stop();

Q_SIGNALS:
    void temperatureChanged(int degrees);
    void finished();

private:
    int m_temperature = 20;
    Options m_options;
};

BREW_API QDebug operator<<(QDebug debug, const Kettle &kettle);
