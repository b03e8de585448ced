// Bytes in memory as a stream that assimp can read. Its own divides by zero on an empty read.
#pragma once

#include <assimp/IOStream.hpp>

#include <algorithm>
#include <string_view>

namespace tamiss::importing {

class MemoryStream final : public Assimp::IOStream {
public:
    explicit MemoryStream(std::string_view bytes) : bytes_(bytes) {}

    size_t Read(void* buffer, size_t size, size_t count) override {
        if (size == 0) return 0;
        count = std::min(count, (bytes_.size() - position_) / size);
        position_ += bytes_.copy(static_cast<char*>(buffer), size * count, position_);
        return count;
    }

    aiReturn Seek(size_t offset, aiOrigin origin) override {
        // A step backwards arrives as a huge offset, and wraps around to the right place.
        const size_t target = offset + (origin == aiOrigin_SET   ? 0
                                        : origin == aiOrigin_CUR ? position_
                                                                 : bytes_.size());
        if (target > bytes_.size()) return aiReturn_FAILURE;
        position_ = target;
        return aiReturn_SUCCESS;
    }

    size_t Tell() const override { return position_; }
    size_t FileSize() const override { return bytes_.size(); }
    size_t Write(const void* /*buffer*/, size_t /*size*/, size_t /*count*/) override { return 0; }
    void Flush() override {}

private:
    std::string_view bytes_;
    size_t position_ = 0;
};

}  // namespace tamiss::importing
