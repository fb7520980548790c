#include "wire/device.hpp"

#include "base/error.hpp"
#include "base/text.hpp"

#include <fcntl.h>

namespace seglcd {

void fail_to_open(int code, const std::string& path, std::string_view if_missing) {
    if (code == ENOENT)
        fail(Fault::io, "{} does not exist; {}", printable(path), if_missing);
    if (code == EACCES || code == EPERM)
        fail(Fault::io, "{}: permission denied; this user must be in the group that owns it",
             printable(path));
    fail_errno(code, printable(path));
}

Fd open_and_lock(const std::string& path, unsigned slot, std::string_view if_missing) {
    Fd device(::open(path.c_str(), O_RDWR | O_CLOEXEC | O_NOCTTY));
    if (!device)
        fail_to_open(errno, path, if_missing);
    struct flock lock {};
    lock.l_type = F_WRLCK;
    lock.l_start = slot;
    lock.l_len = 1;
    if (::fcntl(device.get(), F_OFD_SETLK, &lock) < 0) {
        if (errno == EAGAIN)
            fail(Fault::io, "the chip on {} is in use by another seglcd; stop that one first",
                 printable(path));
        fail_errno(errno, printable(path));
    }
    return device;
}

} // namespace seglcd
