#include <brew/recipes.h>

/*!
    \namespace Brew
    \inmodule Brew
    \inheaderfile brew/recipes.h
    \brief The Brew namespace knows how each tea is made.

    Pass the result of recipeFor() to Kettle::boil().
*/

/*!
    \enum Brew::Leaf

    \value Green Unoxidized; needs the coolest water.
    \value Oolong Partly oxidized.
    \value Black Fully oxidized; needs boiling water.
*/

/*!
    \struct Brew::Recipe
    \inmodule Brew
    \inheaderfile brew/recipes.h
    \brief The Recipe struct says how hot and how long a tea is brewed.
*/

/*!
    \variable Brew::Recipe::degrees
    \brief the temperature of the water, in degrees Celsius.
*/

/*!
    \variable Brew::Recipe::seconds
    \brief the time that the leaves stay in the water.
*/

/*!
    \typealias Brew::Menu

    The recipes that are on offer.
*/

/*!
    \fn template <typename Container> Brew::Recipe Brew::quickest(const Container &recipes)

    Returns the one of \a recipes that takes the least time. There must be at least one.
*/

/*!
    \macro BREW_VERSION_AT_LEAST(major, minor)
    \relates Brew

    Is true if the library's version is \a major.\a minor or later.
*/

namespace Brew {

/*!
    \threadsafe

    Returns the usual recipe for \a leaf.
*/
Recipe recipeFor(Leaf leaf)
{
    return leaf == Leaf::Black ? Recipe{100, 240} : Recipe{80, 120};
}

} // namespace Brew
