// libgpiod 2.x, on version 2 of the kernel's interface.

#include "base/error.hpp"
#include "base/fd.hpp"
#include "wire/device.hpp"
#include "wire/gpiod.hpp"

#include <gpiod.h>

#include <array>

namespace seglcd::gpiod {
namespace {

template <auto release, typename T>
Owned<T, release> own(T* object, const std::string& path) {
    if (object == nullptr)
        fail_errno(errno, path);
    return Owned<T, release>(object);
}

gpiod_line_value level(bool high) {
    return high ? GPIOD_LINE_VALUE_ACTIVE : GPIOD_LINE_VALUE_INACTIVE;
}

} // namespace

struct Chip::Handle {
    Owned<gpiod_chip, gpiod_chip_close> chip;
    Owned<gpiod_chip_info, gpiod_chip_info_free> info;
};

Chip::Chip(const std::string& path) : path_(path), handle_(std::make_unique<Handle>()) {
    handle_->chip.reset(gpiod_chip_open(path.c_str()));
    if (!handle_->chip)
        fail_to_open(errno, path, "gpiodetect lists the GPIO chips");
    handle_->info = own<gpiod_chip_info_free>(gpiod_chip_get_info(handle_->chip.get()), path);
}

Chip::~Chip() = default;

std::string Chip::label() const {
    return gpiod_chip_info_get_label(handle_->info.get());
}

unsigned Chip::lines() const {
    return static_cast<unsigned>(gpiod_chip_info_get_num_lines(handle_->info.get()));
}

LineInfo Chip::info(unsigned offset) const {
    const auto line =
        own<gpiod_line_info_free>(gpiod_chip_get_line_info(handle_->chip.get(), offset), path_);
    const auto text = [](const char* value) { return value != nullptr ? value : ""; };
    return {text(gpiod_line_info_get_name(line.get())),
            text(gpiod_line_info_get_consumer(line.get())), gpiod_line_info_is_used(line.get())};
}

struct Request::Handle {
    Owned<gpiod_line_request, gpiod_line_request_release> request;
    std::vector<unsigned> offsets;
    // A change of direction restates every line of the request.
    std::array<gpiod_line_value, 2> levels{};
    std::array<bool, 2> inputs{};
    bool edges = false;

    [[nodiscard]] auto config(const std::string& path) const {
        auto lines = own<gpiod_line_config_free>(gpiod_line_config_new(), path);
        for (std::size_t i = 0; i < offsets.size(); ++i) {
            const auto line = own<gpiod_line_settings_free>(gpiod_line_settings_new(), path);
            gpiod_line_settings_set_direction(line.get(), edges || inputs.at(i)
                                                              ? GPIOD_LINE_DIRECTION_INPUT
                                                              : GPIOD_LINE_DIRECTION_OUTPUT);
            gpiod_line_settings_set_output_value(line.get(), levels.at(i));
            if (edges) {
                gpiod_line_settings_set_edge_detection(line.get(), GPIOD_LINE_EDGE_FALLING);
                gpiod_line_settings_set_bias(line.get(), GPIOD_LINE_BIAS_PULL_UP);
            }
            if (gpiod_line_config_add_line_settings(lines.get(), &offsets[i], 1, line.get()) < 0)
                fail_errno(errno, path);
        }
        return lines;
    }

    [[nodiscard]] int reconfigure(const std::string& path) const {
        return gpiod_line_request_reconfigure_lines(request.get(), config(path).get());
    }
};

Request::Request(std::shared_ptr<Chip> chip, const std::vector<unsigned>& offsets, Use use)
    : chip_(std::move(chip)), handle_(std::make_unique<Handle>()) {
    const std::string& path = chip_->path();
    handle_->offsets = offsets;
    handle_->levels.fill(level(use == Use::output_high));
    handle_->edges = use == Use::falling_edges;
    const auto owner = own<gpiod_request_config_free>(gpiod_request_config_new(), path);
    gpiod_request_config_set_consumer(owner.get(), consumer);
    handle_->request = own<gpiod_line_request_release>(
        gpiod_chip_request_lines(chip_->handle_->chip.get(), owner.get(),
                                 handle_->config(path).get()),
        path);
}

Request::~Request() = default;

bool Request::turns_lines_singly() {
    return true;
}

int Request::check(int result) const {
    if (result < 0)
        fail_errno(errno, chip_->path());
    return result;
}

void Request::set(unsigned index, bool high) {
    handle_->levels.at(index) = level(high);
    check(
        gpiod_line_request_set_value(handle_->request.get(), handle_->offsets[index], level(high)));
}

void Request::set_both(bool first, bool second) {
    handle_->levels = {level(first), level(second)};
    check(gpiod_line_request_set_values(handle_->request.get(), handle_->levels.data()));
}

bool Request::get(unsigned index) {
    return check(gpiod_line_request_get_value(handle_->request.get(), handle_->offsets[index])) !=
           0;
}

void Request::make_input(unsigned index) {
    handle_->inputs.at(index) = true;
    check(handle_->reconfigure(chip_->path()));
}

void Request::make_output(unsigned index, bool high) {
    handle_->inputs.at(index) = false;
    handle_->levels.at(index) = level(high);
    check(handle_->reconfigure(chip_->path()));
}

int Request::event_fd() const {
    return gpiod_line_request_get_fd(handle_->request.get());
}

unsigned Request::read_events() {
    constexpr std::size_t capacity = 16;
    const auto events =
        own<gpiod_edge_event_buffer_free>(gpiod_edge_event_buffer_new(capacity), chip_->path());
    return static_cast<unsigned>(
        check(gpiod_line_request_read_edge_events(handle_->request.get(), events.get(), capacity)));
}

} // namespace seglcd::gpiod
