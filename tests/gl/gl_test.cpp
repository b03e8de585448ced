// Binding by name, bands, and the ways in which a driver can fail.
#include <gmock/gmock.h>

#include "gl/draw_state.hpp"
#include "gl/headless_context.hpp"
#include "gl/mailbox.hpp"
#include "support/mock_driver.hpp"

namespace tamiss::test {
namespace {

using testing::HasSubstr;
using testing::ThrowsMessage;

constexpr const char* kCoveringTriangle =
    "void main() { gl_Position = vec4(4.0 * vec2(gl_VertexID & 1, gl_VertexID >> 1) - 1.0, 0.0, 1.0); }";

gl::Program programOf(const std::string& fragmentShader) {
    return {{"a.vert", "a.frag"}, {}, [&](const std::string& name) {
                return name == "a.vert" ? kCoveringTriangle : fragmentShader;
            }};
}

class OpenGl : public testing::Test {
protected:
    std::vector<float> draw(const gl::Program& program, const gl::Inputs& inputs, glm::ivec2 size = {1, 1}) {
        const gl::Texture texture("target", GL_R32F, size);
        const gl::Framebuffer target("target", {&texture});
        gl::clearColor(target, 0, glm::vec4(0));
        gl::draw({.target = target,
                  .program = program,
                  .vertices = gl::VertexArray("none"),
                  .inputs = inputs,
                  .blend = gl::Blend::Add},
                 [] { glDrawArrays(GL_TRIANGLES, 0, 3); });
        return texture.read<float>(GL_RED, GL_FLOAT);
    }

    gl::HeadlessContext context;
};

TEST_F(OpenGl, EveryDeclaredInputMustBeGivenAndLargeEnough) {
    const gl::Program program = programOf(R"(
uniform float first;
uniform sampler2D unused;
layout(std430) readonly buffer Numbers { float numbers[8]; };
out float sum;
void main() { sum = first + numbers[7]; })");
    const gl::Buffer numbers("numbers", std::vector<float>{0, 0, 0, 0, 0, 0, 0, 40});
    const gl::Texture none;
    const gl::Inputs used{{"first", 2.0F}, {"Numbers", &numbers}};
    const gl::Inputs all = used + gl::Inputs{{"unused", &none}};
    EXPECT_EQ(draw(program, all).front(), 42);
    EXPECT_THAT([&] { draw(program, used); }, ThrowsMessage<Error>(HasSubstr("its input unused")));
    const gl::Buffer small("small", 28);
    const gl::Inputs withSmall = all + gl::Inputs{{"Numbers", &small}};
    EXPECT_THAT([&] { draw(program, withSmall); }, ThrowsMessage<Error>(HasSubstr("32 bytes in Numbers")));
}

TEST_F(OpenGl, APosterIsDrawnOnceInBandsThatAreSubmittedApart) {
    static std::vector<int> submitted;
    submitted = {0};
    const Replaced<glad_glFlush> flush([] { submitted.push_back(0); });
    const Replaced<glad_glScissor> scissor([](GLint x, GLint y, GLsizei width, GLsizei height) {
        submitted.back() += width * height;
        Replaced<glad_glScissor>::real(x, y, width, height);
    });
    const std::vector<float> pixels =
        draw(programOf("out float one; void main() { one = 1.0; }"), {}, {4099, 4099});
    EXPECT_EQ(std::ranges::count(pixels, 1.0F), 4099 * 4099);
    EXPECT_THAT(submitted, testing::AllOf(testing::SizeIs(3), testing::Each(testing::Le(3840 * 2160))));
}

TEST_F(OpenGl, AnErrorIsFoundWithoutTheDebugCallback) {
    glDisable(GL_DEBUG_OUTPUT);
    glDrawArrays(GL_TRIANGLES, 0, -1);
    EXPECT_THAT([&] { context.driver().check(); }, ThrowsMessage<Error>(HasSubstr("GL_INVALID_")));
    EXPECT_NO_THROW(context.driver().check());
    glDrawArrays(GL_TRIANGLES, 0, -1);
    EXPECT_THROW(gl::Buffer("made after an error", 16), Error);
}

TEST_F(OpenGl, AResetIsFoundByTheNextCheck) {
    const Replaced<glad_glGetGraphicsResetStatus> reset([]() -> GLenum { return GL_INNOCENT_CONTEXT_RESET; });
    EXPECT_THROW(context.driver().check(), gl::ContextLost);
}

TEST_F(OpenGl, AGpuThatCarriesOutNothingIsFoundBeforeResultsAreKept) {
    EXPECT_NO_THROW(context.driver().checkResults());
    const Replaced<glad_glGetTextureImage> idle;
    EXPECT_NO_THROW(context.driver().check());
    EXPECT_THROW(context.driver().checkResults(), gl::ContextLost);
}

TEST_F(OpenGl, AFailedOrEndlessWaitIsNoArrival) {
    gl::Mailbox<int> mailbox("mailbox");
    mailbox.send(gl::Buffer("message", std::vector<int>{7}));
    EXPECT_EQ(mailbox.await(), 7);
    {
        const Replaced<glad_glClientWaitSync> failing([](auto...) -> GLenum { return GL_WAIT_FAILED; });
        EXPECT_THROW(mailbox.await(), gl::ContextLost);
        EXPECT_THROW(mailbox.peek(), gl::ContextLost);
    }
    const Replaced<glad_glClientWaitSync> endless([](auto...) -> GLenum { return GL_TIMEOUT_EXPIRED; });
    const Replaced<glad_glGetGraphicsResetStatus> reset([]() -> GLenum { return GL_GUILTY_CONTEXT_RESET; });
    EXPECT_THROW(mailbox.await(), gl::ContextLost);
}

TEST(Devices, AreChosenByNumberOrByAPieceOfTheirName) {
    const std::vector<std::string> names = gl::listDevices();
    const std::string usual = gl::HeadlessContext().driver().renderer();
    const auto listed = std::ranges::find(names, usual);
    ASSERT_NE(listed, names.end());
    EXPECT_EQ(gl::HeadlessContext(std::to_string(listed - names.begin() + 1)).driver().renderer(), usual);
    EXPECT_EQ(gl::HeadlessContext(usual.substr(1)).driver().renderer(), usual);
    EXPECT_THAT([] { gl::HeadlessContext("99"); }, ThrowsMessage<UsageError>(HasSubstr(usual)));
}

}  // namespace
}  // namespace tamiss::test
