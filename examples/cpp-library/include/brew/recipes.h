#pragma once

#include "global.h"

#include <QList>

namespace Brew {

enum class Leaf { Green, Oolong, Black };

struct Recipe
{
    int degrees = 100;
    int seconds = 180;
};

using Menu = QList<Recipe>;

BREW_API Recipe recipeFor(Leaf leaf);

template <typename Container>
Recipe quickest(const Container &recipes)
{
    Recipe best = *recipes.begin();
    for (const Recipe &recipe : recipes)
        best = recipe.seconds < best.seconds ? recipe : best;
    return best;
}

} // namespace Brew
