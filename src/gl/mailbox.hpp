// Brings a few words from the GPU to the CPU without making either wait for the other.
#pragma once

#include <array>
#include <memory>
#include <optional>

#include "gl/errors.hpp"
#include "gl/objects.hpp"

namespace tamiss::gl {

template <typename Message>
class Mailbox {
public:
    explicit Mailbox(std::string_view label)
        : buffer_(label, kSlots * sizeof(Message), nullptr, kAccess),
          mapped_(static_cast<const Message*>(buffer_.map(kAccess))) {}

    /// Copies the start of `source` once the commands so far are done.
    void send(const Buffer& source) {
        const size_t slot = sent_++ % kSlots;
        buffer_.copyFrom(source, sizeof(Message), slot * sizeof(Message));
        fences_[slot].reset(glFenceSync(GL_SYNC_GPU_COMMANDS_COMPLETE, 0));
    }

    /// The newest message that has arrived.
    std::optional<Message> peek() const {
        for (size_t age = 1; age <= std::min(sent_, kSlots); ++age) {
            if (arrives((sent_ - age) % kSlots, 0)) return mapped_[(sent_ - age) % kSlots];
        }
        return std::nullopt;
    }

    /// The newest message that was sent. Waits for the GPU, and throws a ContextLost if that is in vain.
    Message await() const {
        constexpr GLuint64 kSecond = 1'000'000'000;
        const size_t slot = (sent_ + kSlots - 1) % kSlots;
        while (sent_ > 0 && !arrives(slot, kSecond)) checkForReset();
        return mapped_[slot];
    }

private:
    static constexpr size_t kSlots = 4;
    static constexpr GLbitfield kAccess = GL_MAP_READ_BIT | GL_MAP_PERSISTENT_BIT | GL_MAP_COHERENT_BIT;

    struct DeleteFence {
        void operator()(GLsync fence) const { glDeleteSync(fence); }
    };

    bool arrives(size_t slot, GLuint64 nanoseconds) const {
        const GLenum status = glClientWaitSync(fences_[slot].get(), GL_SYNC_FLUSH_COMMANDS_BIT, nanoseconds);
        if (status == GL_WAIT_FAILED) throw ContextLost("waiting for it failed");
        return status != GL_TIMEOUT_EXPIRED;
    }

    Buffer buffer_;
    const Message* mapped_;
    std::array<std::unique_ptr<std::remove_pointer_t<GLsync>, DeleteFence>, kSlots> fences_;
    size_t sent_ = 0;
};

}  // namespace tamiss::gl
