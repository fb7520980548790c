#pragma once

#include <unistd.h>

#include <memory>
#include <utility>

namespace seglcd {

/// Owns a file descriptor.
class Fd {
public:
    explicit Fd(int fd = -1) : fd_(fd) {}
    Fd(Fd&& other) noexcept : fd_(std::exchange(other.fd_, -1)) {}
    Fd& operator=(Fd&& other) noexcept {
        std::swap(fd_, other.fd_);
        return *this;
    }
    ~Fd() {
        if (fd_ >= 0)
            ::close(fd_);
    }

    [[nodiscard]] int get() const { return fd_; }
    explicit operator bool() const { return fd_ >= 0; }

private:
    int fd_;
};

template <auto release>
struct Releaser {
    template <typename T>
    void operator()(T* object) const {
        (void)release(object);
    }
};

/// Owns an object of a C library.
template <typename T, auto release>
using Owned = std::unique_ptr<T, Releaser<release>>;

} // namespace seglcd
