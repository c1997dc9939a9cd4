#include <brew/kettle.h>

#include <QDebug>
#include <QTimer>

/*!
    \class Kettle
    \inmodule Brew
    \inheaderfile brew/kettle.h
    \since 1.0
    \brief The Kettle class heats water to a chosen temperature.

    Call fill(), then boil(). The kettle emits finished() when the water is ready.

    \code
    Kettle kettle;
    kettle.fill(500);
    kettle.boil(Brew::recipeFor(Brew::Leaf::Green));
    \endcode

    \sa Brew::Recipe
*/

/*!
    \enum Kettle::Option

    What the kettle does once the water is ready.

    \value KeepWarm Holds the temperature until stop() is called.
    \value Whistle Makes a sound.
    \omitvalue SelfTest
*/

/*!
    \property Kettle::temperature
    \brief the temperature of the water, in degrees Celsius.
*/

/*!
    \property Kettle::options
    \brief the things that the kettle does once the water is ready.

    By default, no option is set.
*/

/*!
    \fn void Kettle::finished()

    This signal is emitted when the water has reached the temperature that boil() asked for.
*/

/*!
    Constructs an empty kettle with the given \a parent.
*/
Kettle::Kettle(QObject *parent) : Vessel(parent) {}

/*!
    \reimp
*/
int Kettle::capacity() const
{
    return 1700;
}

/*!
    Heats the water to \a degrees Celsius.

    \sa stop(), finished()
*/
void Kettle::boil(int degrees)
{
    m_temperature = degrees;
    emit temperatureChanged(degrees);
    emit finished();
}

/*!
    \overload
    \since 1.1

    Heats the water as \a recipe says.
*/
void Kettle::boil(const Brew::Recipe &recipe)
{
    boil(recipe.degrees);
}

#ifdef BREW_WITH_TIMER
/*!
    \since 1.2

    Starts to boil after \a seconds.
*/
void Kettle::boilIn(int seconds)
{
    QTimer::singleShot(seconds * 1000, this, [this] { boil(); });
}
#endif

/*!
    \deprecated

    Use boil() instead.
*/
void Kettle::heat()
{
    boil();
}

/*!
    Stops keeping the water warm.
*/
void Kettle::stop()
{
    m_options.setFlag(KeepWarm, false);
}

/*!
    \relates Kettle

    Writes the temperature of \a kettle to \a debug, and returns the stream.
*/
QDebug operator<<(QDebug debug, const Kettle &kettle)
{
    return debug << "Kettle at" << kettle.temperature();
}
