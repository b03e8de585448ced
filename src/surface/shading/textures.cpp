#include "surface/shading/textures.hpp"

#include <glm/common.hpp>
#include <glm/geometric.hpp>

#include <map>

#include "base/parallel.hpp"
#include "base/srgb.hpp"
#include "surface/shading/texture_islands.hpp"

namespace tamiss {
namespace {

/// A pen shows no more than this. Only a colour map of twice the size or more, an atlas, keeps twice as much.
constexpr int kTextureSide = 1024;
/// In images of that size. A scene with more has them smaller.
constexpr size_t kTextureBudget = 32;

const TextureMap& mapOf(const Material& material, MapRole role) {
    return *std::array{&material.colorMap, &material.normalMap, &material.occlusionMap,
                       &material.emissionMap}[role];
}

float strengthOf(const Material& material, MapRole role) {
    return std::array{1.0F, material.normalScale, material.occlusionStrength,
                      greyOf(srgbFromLinear(material.emission))}[role];
}

bool isGrey(const Image& image) {
    return std::ranges::all_of(image.pixels, [](const glm::u8vec4& texel) {
        return std::abs(texel.r - texel.b) < 8 && std::abs(texel.g - texel.b) < 8;
    });
}

Image normalsFromHeights(const Image& heights) {
    // No format says how high white is. This is in widths of the image.
    constexpr float kRelief = 0.01F;
    const auto heightAt = [&](int x, int y) {
        return heights
            .at(wrapTexel(x, heights.size.x, Wrap::Repeat), wrapTexel(y, heights.size.y, Wrap::Repeat))
            .r;
    };
    Image normals = heights;
    for (int y = 0; y < heights.size.y; ++y) {
        for (int x = 0; x < heights.size.x; ++x) {
            const glm::vec2 fall(heightAt(x - 1, y) - heightAt(x + 1, y),
                                 heightAt(x, y - 1) - heightAt(x, y + 1));
            const glm::vec3 normal = glm::normalize(glm::vec3(fall * (kRelief * heights.size.x / 510), 1));
            normals.at(x, y) = glm::u8vec4(128.0F + 127.0F * normal + 0.5F, heights.at(x, y).a);
        }
    }
    return normals;
}

struct TextureJob {
    uint32_t image;
    SurfaceTexture texture;
    std::vector<TextureUse> uses;
    bool hasCutOuts = true;
    std::string failure;

    void run(const Scene& scene, int side) try {
        const Image decoded = decode(scene.images[image]);
        const bool isAtlas =
            texture.role == kColorMap && std::max(decoded.size.x, decoded.size.y) >= 4 * kTextureSide;
        texture.image = flipped(shrunk(decoded, isAtlas ? 2 * side : side));
        if (texture.role == kNormalMap && isGrey(texture.image))
            texture.image = normalsFromHeights(texture.image);
        for (glm::u8vec4& texel : texture.image.pixels) texel.a = hasCutOuts && texel.a < 128 ? 0 : 255;
        keepIslands(uses, texture.image);
    } catch (const Error& error) {
        failure = error.what();
    }
};

}  // namespace

int wrapTexel(int texel, int size, Wrap wrap) {
    if (texel >= 0 && texel < size) return texel;
    if (wrap == Wrap::Clamp) return std::clamp(texel, 0, size - 1);
    const int period = wrap == Wrap::Mirror ? 2 * size : size;
    const int phase = (texel % period + period) % period;
    return phase < size ? phase : period - 1 - phase;
}

glm::vec3 SurfaceTexture::at(glm::vec2 uv, const Wraps& wraps) const {
    const glm::ivec2 texel = glm::floor(glm::clamp(uv * glm::vec2(image.size), -1e9F, 1e9F));
    const int x = wrapTexel(texel.x, image.size.x, wraps[0]);
    return glm::vec3(image.at(x, wrapTexel(texel.y, image.size.y, wraps[1]))) / 255.0F;
}

Image shrunk(const Image& image, int longestSide) {
    const glm::ivec2 block = (image.size + longestSide - 1) / longestSide;
    if (block == glm::ivec2(1)) return image;
    Image result(glm::max(image.size / std::max(block.x, block.y), 1));
    for (int y = 0; y < result.size.y; ++y) {
        for (int x = 0; x < result.size.x; ++x) {
            const glm::ivec2 low = glm::ivec2(x, y) * image.size / result.size;
            const glm::ivec2 high = glm::ivec2(x + 1, y + 1) * image.size / result.size;
            glm::ivec4 sum(0);
            for (int row = low.y; row < high.y; ++row) {
                for (int column = low.x; column < high.x; ++column) sum += glm::ivec4(image.at(column, row));
            }
            result.at(x, y) = glm::vec4(sum) * (1.0F / ((high.x - low.x) * (high.y - low.y))) + 0.5F;
        }
    }
    return result;
}

const TextureMap* usedMap(const Scene& scene, const Mesh& mesh, MapRole role) {
    const Material& material = scene.materials[mesh.material];
    const TextureMap& map = mapOf(material, role);
    return map.image != kNoImage && map.uvSet < mesh.uvSets.size() && strengthOf(material, role) != 0
               ? &map
               : nullptr;
}

std::vector<const Mesh*> visibleMeshes(const Scene& scene) {
    std::vector<const Mesh*> meshes(scene.meshes.size());
    for (const Instance& instance : scene.instances) {
        if (!scene.isHidden(instance.part)) meshes[instance.mesh] = &scene.meshes[instance.mesh];
    }
    std::erase(meshes, nullptr);
    return meshes;
}

TextureSet loadTextures(const Scene& scene, const Report& warn) {
    std::vector<TextureJob> jobs;
    std::map<std::pair<uint32_t, MapRole>, size_t> jobOf;
    for (const Mesh* mesh : visibleMeshes(scene)) {
        for (const MapRole role : kMapRoles) {
            const TextureMap* map = usedMap(scene, *mesh, role);
            if (map == nullptr) continue;
            const auto [entry, isNew] = jobOf.try_emplace({map->image, role}, jobs.size());
            if (isNew) jobs.push_back({map->image, {role}});
            TextureJob& job = jobs[entry->second];
            job.uses.push_back({mesh, map});
            job.hasCutOuts &=
                role == kColorMap && scene.materials[mesh->material].alphaMode == AlphaMode::Mask;
        }
    }
    int side = kTextureSide;
    for (size_t room = kTextureBudget; room < jobs.size(); room *= 4) side /= 2;
    forEachInParallel(
        jobs.size(), [&](size_t job) { jobs[job].run(scene, std::max(side, 1)); }, kMostImagesAtOnce);

    TextureSet set;
    std::vector<uint32_t> textureOfJob;
    for (TextureJob& job : jobs) {
        if (job.failure.empty()) {
            set.textures.push_back(std::move(job.texture));
        } else {
            warn(fmt::format("a texture is left out: {}", job.failure));
        }
        textureOfJob.push_back(job.failure.empty() ? set.textures.size() : 0);
    }
    for (const Material& material : scene.materials) {
        SurfaceMaterial& maps = set.materials.emplace_back();
        for (const MapRole role : kMapRoles) {
            const TextureMap& map = mapOf(material, role);
            const auto job = jobOf.find({map.image, role});
            maps[role] = {job == jobOf.end() ? 0 : textureOfJob[job->second], map.wrap,
                          strengthOf(material, role)};
            // Without its mask, a lit window would set the whole house aglow.
            if (role == kEmissionMap && map.image != kNoImage && maps[role].texture == 0)
                maps[role].strength = 0;
        }
    }
    return set;
}

}  // namespace tamiss
