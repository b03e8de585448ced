// One placement of a prototype. GpuInstance in render/resources/gpu_surface.cpp is its twin.

struct Instance {
    mat3x4 rows;  // of the affine transform into world space
    uint index;
    uint firstChart;  // makes chart numbers unique over all instances
    uint firstTriangle;
    uint firstMember;
};

Instance makeInstance(mat3x4 rows, uvec4 numbers) {
    return Instance(rows, numbers.x, numbers.y, numbers.z, numbers.w);
}

vec3 worldPosition(Instance instance, vec3 position) {
    return vec4(position, 1.0) * instance.rows;
}

vec3 worldVector(Instance instance, vec3 vector) {
    return vec4(vector, 0.0) * instance.rows;
}

// By the cofactor matrix, which suits any scaling. Mirroring turns the normal round together with the
// winding.
vec3 worldNormal(Instance instance, vec3 normal) {
    mat3 m = mat3(instance.rows);
    return normalize(normal * mat3(cross(m[1], m[2]), cross(m[2], m[0]), cross(m[0], m[1])));
}

// Tells apart the regions that can meet in the picture, and leads back to the instance.
const int kRegionBits = 12;

uint regionTag(Instance instance, uint region) {
    return bitfieldInsert(region, instance.index, kRegionBits, 32 - kRegionBits);
}
