// The file dialog of the XDG desktop portal, which GNOME, KDE and sandboxes offer on the session's bus.
#include "viewer/desktop/desktop_dialog.hpp"

#ifdef TAMISS_DBUS

#include <dbus/dbus.h>

#include <charconv>
#include <cstdlib>
#include <memory>

#include "base/utf8.hpp"

namespace tamiss {
namespace {

using BusMessage = std::unique_ptr<DBusMessage, void (*)(DBusMessage*)>;
using Bus = std::unique_ptr<DBusConnection, void (*)(DBusConnection*)>;

constexpr const char* kPortalRequest = "org.freedesktop.portal.Request";

/// Null if the session has none. Closing it also closes a dialog that it has asked for.
Bus sessionBus() {
    // Asked for a bus that nothing names, the library would start one.
    const bool isNamed = std::getenv("DBUS_SESSION_BUS_ADDRESS") != nullptr;
    Bus bus(isNamed ? dbus_bus_get_private(DBUS_BUS_SESSION, nullptr) : nullptr,
            [](DBusConnection* connection) {
                dbus_connection_close(connection);
                dbus_connection_unref(connection);
            });
    if (bus) dbus_connection_set_exit_on_disconnect(bus.get(), FALSE);
    return bus;
}

/// The library ends the process on text that is not UTF-8.
void putText(DBusMessageIter& into, std::string_view text) {
    const std::string valid = printableUtf8(text);
    const char* pointer = valid.c_str();
    dbus_message_iter_append_basic(&into, DBUS_TYPE_STRING, &pointer);
}

void putNumber(DBusMessageIter& into, int type, dbus_uint32_t number) {
    dbus_message_iter_append_basic(&into, type, &number);
}

void putContainer(DBusMessageIter& into, int type, const char* signature, const auto& fill) {
    DBusMessageIter inside;
    dbus_message_iter_open_container(&into, type, signature, &inside);
    fill(inside);
    dbus_message_iter_close_container(&into, &inside);
}

void putOption(DBusMessageIter& options, const char* name, const char* signature, const auto& fill) {
    putContainer(options, DBUS_TYPE_DICT_ENTRY, nullptr, [&](DBusMessageIter& entry) {
        putText(entry, name);
        putContainer(entry, DBUS_TYPE_VARIANT, signature, fill);
    });
}

void putFilter(DBusMessageIter& filters, const char* name, const std::vector<std::string_view>& extensions) {
    constexpr dbus_uint32_t kIsGlob = 0;
    putContainer(filters, DBUS_TYPE_STRUCT, nullptr, [&](DBusMessageIter& filter) {
        putText(filter, name);
        putContainer(filter, DBUS_TYPE_ARRAY, "(us)", [&](DBusMessageIter& patterns) {
            for (const std::string_view extension : extensions) {
                putContainer(patterns, DBUS_TYPE_STRUCT, nullptr, [&](DBusMessageIter& pattern) {
                    putNumber(pattern, DBUS_TYPE_UINT32, kIsGlob);
                    putText(pattern, globInAnyCase(extension));
                });
            }
        });
    });
}

void putOptions(DBusMessageIter& options, const FileQuestion& question) {
    putOption(options, "current_folder", "ay", [&](DBusMessageIter& value) {
        putContainer(value, DBUS_TYPE_ARRAY, "y", [&](DBusMessageIter& bytes) {
            for (const char byte : question.folder.string() + '\0')
                dbus_message_iter_append_basic(&bytes, DBUS_TYPE_BYTE, &byte);
        });
    });
    if (question.kind == FileQuestion::Kind::Save)
        putOption(options, "current_name", "s",
                  [&](DBusMessageIter& value) { putText(value, question.suggestedName); });
    if (question.kind == FileQuestion::Kind::Folder)
        return putOption(options, "directory", "b",
                         [](DBusMessageIter& value) { putNumber(value, DBUS_TYPE_BOOLEAN, TRUE); });
    putOption(options, "filters", "a(sa(us))", [&](DBusMessageIter& value) {
        putContainer(value, DBUS_TYPE_ARRAY, "(sa(us))", [&](DBusMessageIter& filters) {
            putFilter(filters, kSuitableFiles, question.extensions);
            putFilter(filters, "All files", {""});
        });
    });
}

BusMessage portalCallFor(const FileQuestion& question) {
    BusMessage call(
        dbus_message_new_method_call("org.freedesktop.portal.Desktop", "/org/freedesktop/portal/desktop",
                                     "org.freedesktop.portal.FileChooser",
                                     question.kind == FileQuestion::Kind::Save ? "SaveFile" : "OpenFile"),
        dbus_message_unref);
    DBusMessageIter arguments;
    dbus_message_iter_init_append(call.get(), &arguments);
    putText(arguments, "");  // the parent window
    putText(arguments, question.title);
    putContainer(arguments, DBUS_TYPE_ARRAY, "{sv}",
                 [&](DBusMessageIter& options) { putOptions(options, question); });
    return call;
}

/// Empty for what is no local file.
std::string pathOfUri(std::string_view uri) {
    constexpr std::string_view kScheme = "file://";
    std::string path;
    for (size_t i = kScheme.size(); uri.starts_with(kScheme) && i < uri.size(); ++i) {
        auto byte = static_cast<unsigned char>(uri[i]);
        if (byte == '%' && i + 2 < uri.size()) {
            std::from_chars(&uri[i + 1], &uri[i + 1] + 2, byte, 16);
            i += 2;
        }
        path += static_cast<char>(byte);
    }
    return path;
}

DBusMessageIter insideOf(DBusMessageIter& container) {
    DBusMessageIter inside;
    dbus_message_iter_recurse(&container, &inside);
    return inside;
}

/// Empty if there is none at that place.
std::string_view textAt(DBusMessageIter place) {
    const char* text = "";
    if (dbus_message_iter_get_arg_type(&place) == DBUS_TYPE_STRING)
        dbus_message_iter_get_basic(&place, &text);
    return text;
}

/// A response holds a status, which is 0 if something was chosen, and a dictionary with the "uris".
std::filesystem::path pathIn(DBusMessage* response) {
    if (dbus_message_has_signature(response, "ua{sv}") == FALSE) return {};
    DBusMessageIter arguments;
    dbus_message_iter_init(response, &arguments);
    dbus_uint32_t status = 0;
    dbus_message_iter_get_basic(&arguments, &status);
    dbus_message_iter_next(&arguments);
    for (DBusMessageIter results = insideOf(arguments);
         status == 0 && dbus_message_iter_get_arg_type(&results) != DBUS_TYPE_INVALID;
         dbus_message_iter_next(&results)) {
        DBusMessageIter entry = insideOf(results);
        if (textAt(entry) != "uris") continue;
        dbus_message_iter_next(&entry);
        DBusMessageIter uris = insideOf(entry);
        if (dbus_message_iter_get_arg_type(&uris) == DBUS_TYPE_ARRAY)
            return pathOfUri(textAt(insideOf(uris)));
    }
    return {};
}

}  // namespace

DesktopAnswer askPortal(const FileQuestion& question, const std::atomic<bool>& withdrawn) {
    constexpr int kMillisecondsToStart = 5000;
    constexpr int kMillisecondsBetweenLooks = 50;
    const Bus bus = sessionBus();
    if (!bus) return std::nullopt;
    dbus_bus_add_match(bus.get(), (std::string("type=signal,interface=") + kPortalRequest).c_str(), nullptr);
    const BusMessage reply(dbus_connection_send_with_reply_and_block(bus.get(), portalCallFor(question).get(),
                                                                     kMillisecondsToStart, nullptr),
                           dbus_message_unref);
    const char* request = nullptr;
    if (!reply || dbus_message_get_args(reply.get(), nullptr, DBUS_TYPE_OBJECT_PATH, &request,
                                        DBUS_TYPE_INVALID) == FALSE)
        return std::nullopt;
    while (!withdrawn && dbus_connection_read_write(bus.get(), kMillisecondsBetweenLooks) == TRUE) {
        while (const BusMessage message{dbus_connection_pop_message(bus.get()), dbus_message_unref}) {
            if (dbus_message_is_signal(message.get(), kPortalRequest, "Response") == TRUE &&
                dbus_message_has_path(message.get(), request) == TRUE)
                return pathIn(message.get());
        }
    }
    return std::nullopt;
}

}  // namespace tamiss

#else

tamiss::DesktopAnswer tamiss::askPortal(const FileQuestion& /*question*/,
                                        const std::atomic<bool>& /*withdrawn*/) {
    return std::nullopt;
}

#endif
