// The files that a model names: buffers, material libraries and textures.
#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <string_view>

#include "base/error.hpp"
#include "scene/material.hpp"

namespace tamiss::importing {

class Companions {
public:
    virtual ~Companions() = default;

    /// Allows for backslashes, %20 and the like, another letter case, and the folders of the author's
    /// machine.
    std::optional<std::filesystem::path> find(std::string_view name);

    /// These take what `find` gave.
    virtual std::string read(const std::filesystem::path& found) = 0;
    virtual ImageFile image(std::string name, const std::filesystem::path& found) {
        return {std::move(name), {}, read(found)};
    }

private:
    /// `relative` starts from the model's folder.
    virtual std::optional<std::filesystem::path> findInAnyCase(const std::filesystem::path& relative) = 0;
};

/// For a model in memory.
class NoCompanions final : public Companions {
public:
    std::string read(const std::filesystem::path& /*found*/) override { return {}; }

private:
    std::optional<std::filesystem::path> findInAnyCase(const std::filesystem::path& /*relative*/) override {
        return std::nullopt;
    }
};

/// Finds regular files only.
class FolderCompanions final : public Companions {
public:
    /// `found` may be empty. It hears the path of each file that is found.
    FolderCompanions(std::filesystem::path folder, Report found)
        : folder_(std::move(folder)), found_(std::move(found)) {}

    std::string read(const std::filesystem::path& found) override;
    ImageFile image(std::string name, const std::filesystem::path& found) override {
        return {std::move(name), found};
    }

private:
    std::optional<std::filesystem::path> findInAnyCase(const std::filesystem::path& relative) override;

    std::filesystem::path folder_;
    Report found_;
    /// For each folder searched so far, its entries by their names in lower case.
    std::map<std::filesystem::path, std::map<std::string, std::filesystem::path>> listings_;
};

}  // namespace tamiss::importing
