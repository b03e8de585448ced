// Least-squares cubics from a stroke's sums (section 3.2 of the paper).

// Columns are the Legendre polynomials, scaled to a mean square of 1 on [-1, 1]. In this basis evenly spread
// samples give a multiple of the identity, on which conjugate gradients are exact at once.
const mat4 kLegendre = mat4(vec4(1.0, 0.0, 0.0, 0.0), sqrt(3.0) * vec4(0.0, 1.0, 0.0, 0.0),
                            sqrt(5.0) * vec4(-0.5, 0.0, 1.5, 0.0), sqrt(7.0) * vec4(0.0, -1.5, 0.0, 2.5));

// Four steps solve a 4x4 system in exact arithmetic. The rest mend the rounding.
vec4 conjugateGradients(mat4 a, vec4 b) {
    vec4 x = vec4(0.0), residual = b, direction = b;
    float error = dot(b, b);
    float smallest = 1e-14 * error + 1e-30;  // stops 0 / 0 once the answer is reached
    for (int i = 0; i < 6; ++i) {
        vec4 image = a * direction;
        float stride = error > smallest ? error / max(dot(direction, image), 1e-30) : 0.0;
        x += stride * direction;
        residual -= stride * image;
        float nextError = dot(residual, residual);
        direction = residual + nextError / max(error, smallest) * direction;
        error = nextError;
    }
    return x;
}

// The matrix A of equation 1 for unit total weight, from the sums of tau^0..3 and tau^4..6.
mat4 normalMatrix(vec4 low, vec3 high) {
    mat4 moments = mat4(low, vec4(low.yzw, high.x), vec4(low.zw, high.xy), vec4(low.w, high));
    return transpose(kLegendre) * moments * kLegendre / low.x;
}

// With few samples a cubic gives way to a parabola and then to a line. A penalty does that gradually, where a
// choice of degree would make the stroke jump.
mat4 stiffened(mat4 a, float samples) {
    float few = pow(2.0 / max(samples, 0.5), 4.0);
    a[1][1] += 1e-5;
    a[2][2] += 0.1 * few + 1e-5;
    a[3][3] += few + 1e-5;
    return a;
}

// Coefficients of tau^0..3, given the weighted means of the value times those powers.
vec4 fitCubic(mat4 a, vec4 means) {
    return kLegendre * conjugateGradients(a, means * kLegendre);
}

// The paper adds as many evenly spread samples of "hidden" as there are real ones. Their matrix D, divided by
// the range as it should be, is here the identity. The result is 0.5 where samples have their mean density.
vec4 fitVisibility(mat4 a, vec4 low) {
    return fitCubic(a + mat4(1.0), low / low.x);
}
