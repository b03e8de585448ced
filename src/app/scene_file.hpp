// Saved scenes: a model with its size, its view and its look.
#pragma once

#include <filesystem>

#include "app/request.hpp"
#include "base/error.hpp"

namespace tamiss {

/// Makes it the request's style, and lays it over the request's settings.
void takeStyle(Request& request, const std::string& style);

/// The model, style, settings and size that the file states. Nothing if it has no [scene] table.
std::optional<Request> requestOfScene(const std::filesystem::path& file, const Report& warn);

/// Of those four. What lies in the file's folder or below is named from there, so that it can move along.
void saveScene(const Request& request, const std::filesystem::path& file);

}  // namespace tamiss
