// Reads a theory from a string and prints its models as they are found.
#include <iostream>
#include <smcirc/smcirc.hpp>

int main() {
  smcirc::Input input;
  input.sources.push_back({"theory", "not p -> q."});
  input.semantics = smcirc::Semantics::Circ;
  smcirc::SolveOptions options;
  options.models = 0;
  try {
    const smcirc::SolveResult result = smcirc::solve(input, options, [](const smcirc::Model& model) {
      for (const std::string& atom : model.atoms) std::cout << atom << '\n';
      return true;
    });
    std::cout << result.models << " models\n";
    return result.status == smcirc::SolveStatus::Satisfiable ? 0 : 1;
  } catch (const smcirc::InputError& error) {
    std::cerr << error.what();
    return 2;
  }
}
