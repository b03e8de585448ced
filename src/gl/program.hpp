// Shader programs, and the binding of their inputs by name.
#pragma once

#include "gl/inputs.hpp"
#include "gl/shader_source.hpp"

namespace tamiss::gl {

class Program : public Object {
public:
    Program() = default;
    /// Each stage is a file whose extension tells its kind: .vert, .geom, .frag or .comp.
    /// `recorded` lists the outputs that transform feedback writes, interleaved.
    Program(const std::vector<std::string>& stages, const std::vector<const char*>& recorded,
            const ShaderFiles& files);

    /// Makes it current, with these inputs. Throws an Error if one that it declares is missing, or if a
    /// buffer is too small for its block.
    void use(const Inputs& inputs) const;

private:
    struct Binding : Declaration {
        GLint place = -1;  ///< A uniform's location, a texture unit or a binding point; -1 if it is unused.
        size_t leastBytes = 0;
    };

    void assignPlaces();
    void bind(const Binding& binding, const Input& input) const;

    std::string name_;
    std::vector<Binding> bindings_;
    size_t largestBlock_ = 0;
};

}  // namespace tamiss::gl
