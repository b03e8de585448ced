// Tells the C library how this program uses memory. Where that is not glibc, these do nothing.
#pragma once

namespace tamiss {

/// Keeps blocks of some megabytes for use again. If they went back to the kernel, faulting them in anew could
/// double the time of a frame in llvmpipe, which frees its bins after each.
void keepFreedMemory();

/// Keeps blocks of any size, in one heap for all threads. A large model then takes a quarter less time to
/// prepare. Little is given back afterwards, so it suits a run that soon ends. Call it before any thread is
/// started.
void keepAllFreedMemory();

}  // namespace tamiss
