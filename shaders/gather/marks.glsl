// Lays the marks that a tone asks for round a sample: rows of dashes or dots, in dark ink and in light.
const bool kLengthensShortDashes = true;
#include "gather/dots.glsl"
#include "gather/rows.glsl"

// What a light ink is asked for. It starts a little past the last dark stroke, so that bare paper lies
// between the two.
ToneBudget heightened(ToneBudget budget) {
    const float bareShare = 0.2;
    float fullLight = look.toneContrast * look.toneDarkest * look.toneHighlight / (1.0 - look.toneHighlight);
    float light = (budget.paperLeft - 1.0) / max(fullLight, 0.02);
    float cover = min(look.inkHeightening * min((light - bareShare) / (1.0 - bareShare), 1.0), 0.95);
    budget.paperLeft = 1.0 - cover;
    budget.fullLayer = max(budget.fullLayer, cover);
    return budget;
}

// The last two budgets are those kProbe pixels from the sample.
void gatherMarks(vec2 uv, mat2 uvFromPixel, ToneBudget budget, ToneBudget budgetRight,
                 ToneBudget budgetAbove) {
    bool withLight = heightens() && !isGround(budget.flags) && !isCap(budget.flags);
    for (int ink = 0; ink < (withLight ? 2 : 1); ++ink) {
        ivec2 layers = ivec2(0, layerCount());
        if (ink == 1) {
            layers = ivec2(kHeighteningLayer, kHeighteningLayer + 1);
            budget = heightened(budget);
            budgetRight = heightened(budgetRight);
            budgetAbove = heightened(budgetAbove);
        }
        if (stipples() && !isCap(budget.flags)) {
            gatherDots(layers.x, uv, uvFromPixel, budget, budgetRight, budgetAbove);
        } else {
            gatherRows(layers, uv, uvFromPixel, budget, budgetRight, budgetAbove);
        }
    }
}
