// SHA-256, from Windows itself or from OpenSSL.
#pragma once

#ifdef _WIN32
#define WIN32_LEAN_AND_MEAN
#include <windows.h>
// This one needs the types of the one above.
#include <bcrypt.h>
#else
#include <openssl/sha.h>
#endif

#include <array>
#include <string>

namespace support {

inline std::array<unsigned char, 32> sha256(std::string text) {
  std::array<unsigned char, 32> digest{};
  auto* bytes = reinterpret_cast<unsigned char*>(text.data());
#ifdef _WIN32
  BCRYPT_ALG_HANDLE algorithm = nullptr;
  BCryptOpenAlgorithmProvider(&algorithm, BCRYPT_SHA256_ALGORITHM, nullptr, 0);
  BCryptHash(algorithm, nullptr, 0, bytes, text.size(), digest.data(), digest.size());
  BCryptCloseAlgorithmProvider(algorithm, 0);
#else
  SHA256(bytes, text.size(), digest.data());
#endif
  return digest;
}

}  // namespace support
