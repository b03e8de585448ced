// Writes small FBX files, as text and as binary.
#pragma once

#include <string>
#include <string_view>

namespace tamiss::test {

class Fbx {
public:
    /// Returns its id. `kind` is such as "Model", and `content` is what stands between its braces.
    int add(std::string_view kind, std::string_view name, std::string_view subkind, std::string_view content,
            int owner, std::string_view property = "");
    void link(int member, int owner, std::string_view property = "");

    /// `properties` are lines such as "Lcl Scaling: 1,2,1".
    int addModel(std::string_view name, std::string_view properties = "", int parent = 0,
                 std::string_view subkind = "Null");
    /// Gives the model a triangle with corners at 1 on each axis, and returns the id of the geometry.
    int addTriangle(int model);
    /// Adds to the one clip a curve that runs over two seconds. `axis` is X, Y or Z.
    void animate(int model, std::string_view property, char axis, double from, double to);

    std::string text() const;
    std::string binary() const;

    static std::string propertiesOf(std::string_view lines);

private:
    std::string objects_;
    std::string connections_;
    int count_ = 0;
    int layer_ = 0;
};

}  // namespace tamiss::test
