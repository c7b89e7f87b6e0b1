#include "tools/tmc/decide/giants/Integer.h"

#include <algorithm>
#include <cmath>
#include <cstring>
#include <numeric>

namespace tmc::decide {

/// Any Integer as GMP reads it.
class Integer::Operand {
public:
  explicit Operand(const Integer &integer)
      : limb(integer.small < 0 ? -static_cast<mp_limb_t>(integer.small) : integer.small),
        value(integer.isLarge() ? &integer.large : mpz_roinit_n(view, &limb, integer.small < 0 ? -1 : 1)) {}
  Operand(const Operand &) = delete;
  operator mpz_srcptr() const { return value; }

private:
  mp_limb_t limb;
  mpz_t view;
  mpz_srcptr value;
};

mpz_ptr Integer::writable() {
  if (!large._mp_d)
    mpz_init(&large);
  return &large;
}

void Integer::shrink() {
  if (mpz_fits_slong_p(&large)) {
    small = mpz_get_si(&large);
    large._mp_size = 0;
  }
}

Integer Integer::ofUnsigned(uint64_t value) {
  Integer result;
  mpz_set_ui(result.writable(), value);
  result.shrink();
  return result;
}

void Integer::assign(const Integer &other) {
  if (other.isLarge())
    mpz_set(writable(), &other.large);
  else
    large._mp_size = 0;
}

Integer &Integer::apply(void operation(mpz_ptr, mpz_srcptr, mpz_srcptr), const Integer &other) {
  Operand a(*this), b(other);
  operation(writable(), a, b);
  shrink();
  return *this;
}

int Integer::compare(const Integer &a, const Integer &b) { return mpz_cmp(Operand(a), Operand(b)); }

Integer Integer::divideBy(const Integer &divisor) {
  if (!isLarge() && !divisor.isLarge()) {
    int64_t rest = small % divisor.small;
    small = small / divisor.small - (rest < 0);
    return rest < 0 ? rest + divisor.small : rest;
  }
  Integer rest;
  Operand a(*this), b(divisor);
  // Most machines halve, and a shift is many times faster than a division.
  if (mp_bitcnt_t zeros = mpz_scan1(b, 0); zeros + 1 == mpz_sizeinbase(b, 2)) {
    mpz_fdiv_r_2exp(rest.writable(), a, zeros);
    mpz_fdiv_q_2exp(writable(), a, zeros);
  } else {
    mpz_fdiv_qr(writable(), rest.writable(), a, b);
  }
  shrink();
  rest.shrink();
  return rest;
}

Integer gcd(const Integer &a, const Integer &b) {
  if (!a.isLarge() && !b.isLarge() && std::min(a.small, b.small) > INT64_MIN)
    return std::gcd(a.small, b.small);
  return std::move(Integer(a).apply(mpz_gcd, b));
}

double ratio(const Integer &a, const Integer &b) {
  long powerA, powerB;
  double quotient = mpz_get_d_2exp(&powerA, Integer::Operand(a)) / mpz_get_d_2exp(&powerB, Integer::Operand(b));
  return std::scalbln(quotient, std::clamp(powerA - powerB, -256L, 256L));
}

std::string Integer::decimal() const {
  Operand value(*this);
  std::string digits(mpz_sizeinbase(value, 10) + 2, '\0');
  digits.resize(std::strlen(mpz_get_str(digits.data(), 10, value)));
  return digits;
}

} // namespace tmc::decide
