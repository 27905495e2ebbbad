// A theory in another form.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "smcirc/control.hpp"
#include "smcirc/input.hpp"

namespace smcirc {

struct TranslationForm {
  std::string name;
  std::string description;
};

const std::vector<TranslationForm>& translation_forms();

struct TranslationResult {
  std::optional<std::string> text;  ///< None when the call was stopped.
  std::string reason;
};

/// `form` is the name of one of `translation_forms()`. Throws `InputError`, also when the theory has no such
/// form.
TranslationResult translate(const Input& input, const std::string& form, const Control& control = {});

}  // namespace smcirc
