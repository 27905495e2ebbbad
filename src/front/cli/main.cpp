#include <pthread.h>
#include <unistd.h>

#include <csignal>
#include <cstdlib>
#include <functional>
#include <thread>

#include "../json/json_view.hpp"
#include "commands.hpp"
#include "last_resort.hpp"

namespace smcirc::cli {
namespace {

Control& process_control() {
  static Control control;
  return control;
}

/// The first interrupt ends the work in good order; the second ends the process.
void on_interrupt(int /*signal*/) {
  if (process_control().cancelled.exchange(true)) _exit(Undecided);
}

void handle_signals() {
  struct sigaction action {};
  action.sa_handler = on_interrupt;
  action.sa_flags = SA_RESTART;
  sigaction(SIGINT, &action, nullptr);
  sigaction(SIGTERM, &action, nullptr);
  action.sa_handler = SIG_IGN;
  sigaction(SIGXFSZ, &action, nullptr);
}

ExitStatus guarded(Console& console, Printer* printer, const std::function<ExitStatus()>& work) {
  std::string message;
  ExitStatus status = BadInput;
  try {
    status = work();
    console.flush();
    return status;
  } catch (const WriteError& error) {
    console.report(std::string("smcirc: error: ") + error.what() + "\n");
    return BadInput;
  } catch (const InputError& error) {
    message = error.what();
  } catch (const std::bad_alloc&) {
    message = out_of_memory_message;
  } catch (const std::exception& error) {
    message = std::string("smcirc: internal error: ") + error.what() + "\n";
    status = InternalError;
  }
  if (printer != nullptr)
    guarded(console, nullptr, [&] {
      const std::scoped_lock lock(printer->in_use);
      console.write(printer->view->after_error());
      printer->has_concluded = true;
      return Yes;
    });
  console.report(message);
  return status;
}

void set_up_control(const Arguments& arguments, Console& console) {
  Control& control = process_control();
  handle_signals();
  report_crashes_for_lack_of_memory();
  if (arguments.time_limit > 0)
    control.deadline =
        std::chrono::steady_clock::now() + std::chrono::duration_cast<std::chrono::steady_clock::duration>(
                                               std::chrono::duration<double>(arguments.time_limit));
  control.backend = arguments.backend;
  control.on_progress = [&](const std::string& text) { console.set_progress(text); };
  if (arguments.silenced.size() < warning_names().size())
    control.on_warning = [&](const Diagnostic& warning) {
      if (!arguments.silenced.contains(warning.name)) console.report(to_string(warning));
    };
  for (const Diagnostic& warning : arguments.idle_options)
    if (control.on_warning) control.on_warning(warning);
}

struct Job {
  const Arguments& arguments;
  Console& console;
  Printer& printer;
};

/// Ends the process from the worker, which spares tearing down Z3 and the ground theory's tables.
void* run_and_exit(void* data) {
  const Job& job = *static_cast<Job*>(data);
  const ExitStatus status = guarded(job.console, &job.printer, [&] {
    return run_command(job.arguments, process_control(), job.console, job.printer);
  });
  job.console.report("");
  std::_Exit(status);
}

/// The worker ends the process. If it has not done so soon after it was to stop, this does.
[[noreturn]] void supervise(const Job& job) {
  using namespace std::chrono_literals;
  const Control& control = process_control();
  while (!control.cancelled && (!control.deadline || std::chrono::steady_clock::now() < *control.deadline))
    std::this_thread::sleep_for(20ms);
  for (;;) {
    std::this_thread::sleep_for(700ms);
    const std::scoped_lock lock(job.printer.in_use);
    if (job.printer.has_concluded) continue;
    std::_Exit(guarded(job.console, nullptr, [&] {
      job.console.write(
          job.printer.view->unknown(control.cancelled ? "interrupted" : "the time limit was reached"));
      return Undecided;
    }));
  }
}

ExitStatus run_on_large_stack(const Arguments& arguments, Console& console) {
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, stack_size_for(arguments.input.limits));
  set_up_control(arguments, console);
  Printer printer{(arguments.format == Format::Json ? views::json_view : views::text_view)(arguments)};
  Job job{arguments, console, printer};
  pthread_t worker{};
  if (pthread_create(&worker, &attributes, run_and_exit, &job) == 0) supervise(job);
  console.report("smcirc: error: out of memory for a stack that fits --max-nesting and --max-term-depth\n");
  return BadInput;
}

}  // namespace
}  // namespace smcirc::cli

int main(int argc, char** argv) {
  using namespace smcirc::cli;
  Console console;
  return guarded(console, nullptr, [&] {
    const std::variant<Arguments, EarlyExit> parsed = parse_arguments(argc, argv);
    if (const auto* arguments = std::get_if<Arguments>(&parsed))
      return run_on_large_stack(*arguments, console);
    const auto& early = std::get<EarlyExit>(parsed);
    console.write(early.output);
    console.report(early.error);
    return early.status;
  });
}
