/* The same in v2 and v3. */
#pragma once

#include <sdk/os/gui.h>
#include <sdk/os/gui/button.hpp>
#include <sdk/os/gui/dialog.hpp>
#include <sdk/os/gui/dropDown.hpp>
#include <sdk/os/gui/label.hpp>
#include <sdk/os/gui/longLabel.hpp>
#include <sdk/os/gui/radioButton.hpp>
#include <sdk/os/gui/textBox.hpp>
