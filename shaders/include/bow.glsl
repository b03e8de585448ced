// Hermite's cubic, less its chord: how far a curve lies to one side of the straight line between two points.

// From the chord, and the curve's normals on that side at its two ends.
vec2 bowOf(vec2 chord, vec2 firstNormal, vec2 lastNormal) {
    return vec2(-dot(chord, firstNormal), dot(chord, lastNormal));
}

float offsetAt(vec2 bow, float share) {
    return share * (1.0 - share) * mix(bow.x, bow.y, share);
}

// The greatest offset, erring high.
float bulgeOf(vec2 bow) {
    return 0.25 * max(max(max(mix(bow.x, bow.y, 0.3), mix(bow.x, bow.y, 0.7)), 0.6 * max(bow.x, bow.y)), 0.0);
}
