// Sums the pieces round each corner of the cells into the line field, which line_field.glsl describes.
#include "lines/cells.glsl"
#include "lines/merge.glsl"

uniform usamplerBuffer pieceMerges;

layout(location = 0) out vec4 field;

// In pixels of depth: a contact counts as an edge this far before both of its sides, so that it shades them.
const float kContactLift = 40.0;
const float kContactShare = 0.6;
// A hidden line is as thin as the hatching, and is lost in it unless that makes way for more than its ink.
const float kHiddenClearing = 3.5;

void main() {
    ivec2 corner = ivec2(gl_FragCoord.xy);
    vec4 sums = vec4(0.0);
    // A depth needs more bits than an exact sum leaves, so its high and low halves are summed apart. Its root
    // spreads them evenly enough from the eye to the horizon.
    uvec3 depthSums = uvec3(0u);
    for (int i = 0; i < 4; ++i) {
        ivec2 cell = corner - ivec2(i & 1, i >> 1);
        uint piece = min(cell.x, cell.y) < 0 ? kEndOfList : firstIn(cell);
        int count = 0;
        if (piece != kEndOfList) do {
            Weighing own = weighingOf(piece);
            Merge merge = mergeOf(texelFetch(pieceMerges, int(piece)));
            Listing listing = listingOf(piece, vec2(corner * kLineCell));
            float tent = tentAt(ivec2(0), listing.middle);
            float weight = 0.5 * (merge.weights.x + merge.weights.y);
            // A line that is fading out also fades as a part of the crowd.
            float pixels = tent * length(listing.way) * merge.share * min(4.0 * weight, 1.0);
            float edge = pixels * (own.occlusion * min(weight, 1.0) +
                                   kContactShare * own.contact);
            float depth = own.depth - own.contact * kContactLift * depthPerPixelAt(own.depth);
            uint depthBits = uint(sqrt(clamp(-depth, 0.0, 1.0)) * 16777215.0);
            float clearing = own.isHidden ? kHiddenClearing : 1.0;
            sums += wholeSteps(vec4(pixels, pixels * weight * look.outlineWidth * clearing, 0.0, 0.0));
            depthSums += uint(edge * 256.0) * uvec3(1u, depthBits >> 12, depthBits & 4095u);
            piece = listing.next;
        } while (piece != kEndOfList && ++count < kMostInCell);
    }
    vec3 edges = vec3(depthSums) / 256.0;
    sums *= kStep;
    field = vec4(sums.xy, edges.x, (edges.y + edges.z / 4096.0) / 4096.0) / float(kLineCell * kLineCell);
}
