# One library per folder. Each names what it may use, so a wrong dependency fails to link.

tamiss_module(base fmt::fmt glm::glm Threads::Threads)
tamiss_embed(tamiss_base shaders assets)
tamiss_module(scene tamiss_base PRIVATE assimp::assimp nlohmann_json::nlohmann_json PkgConfig::minizip)
