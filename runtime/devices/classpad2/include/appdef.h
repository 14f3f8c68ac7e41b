/* The launcher shows these strings. There is none here, so they only have to be strings. */
#pragma once

#define __APP_STRING(field, text) const char hollyhock_##field[] = text;

#define APP_NAME(text) __APP_STRING(name, text)
#define APP_DESCRIPTION(text) __APP_STRING(description, text)
#define APP_AUTHOR(text) __APP_STRING(author, text)
#define APP_VERSION(text) __APP_STRING(version, text)
