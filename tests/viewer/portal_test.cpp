// The portal's file dialog, with a stand-in for the portal on a bus of the test's own.
#ifdef TAMISS_DBUS

#include <dbus/dbus.h>

#include "viewer/desktop/desktop_dialog.hpp"
#include "viewer/real_window.hpp"

namespace tamiss {
namespace {

/// Answers one call with this URI. Gives the method's name.
std::string answerAsPortal(DBusConnection* bus, const char* uri) {
    DBusMessage* call = nullptr;
    while (call == nullptr || dbus_message_has_signature(call, "ssa{sv}") == FALSE) {
        if (call != nullptr) dbus_message_unref(call);
        dbus_connection_read_write(bus, 50);
        call = dbus_connection_pop_message(bus);
    }
    const char* request = "/org/freedesktop/portal/desktop/request/1/a";
    DBusMessage* reply = dbus_message_new_method_return(call);
    dbus_message_append_args(reply, DBUS_TYPE_OBJECT_PATH, &request, DBUS_TYPE_INVALID);

    DBusMessage* response = dbus_message_new_signal(request, "org.freedesktop.portal.Request", "Response");
    std::array<DBusMessageIter, 5> levels{};
    const dbus_uint32_t chosen = 0;
    const char* key = "uris";
    dbus_message_iter_init_append(response, &levels[0]);
    dbus_message_iter_append_basic(&levels[0], DBUS_TYPE_UINT32, &chosen);
    dbus_message_iter_open_container(&levels[0], DBUS_TYPE_ARRAY, "{sv}", &levels[1]);
    dbus_message_iter_open_container(&levels[1], DBUS_TYPE_DICT_ENTRY, nullptr, &levels[2]);
    dbus_message_iter_append_basic(&levels[2], DBUS_TYPE_STRING, &key);
    dbus_message_iter_open_container(&levels[2], DBUS_TYPE_VARIANT, "as", &levels[3]);
    dbus_message_iter_open_container(&levels[3], DBUS_TYPE_ARRAY, "s", &levels[4]);
    dbus_message_iter_append_basic(&levels[4], DBUS_TYPE_STRING, &uri);
    for (size_t level = 4; level > 0; --level)
        dbus_message_iter_close_container(&levels[level - 1], &levels[level]);

    std::string method = dbus_message_get_member(call);
    for (DBusMessage* message : {reply, response}) dbus_connection_send(bus, message, nullptr);
    dbus_connection_flush(bus);
    for (DBusMessage* message : {call, reply, response}) dbus_message_unref(message);
    return method;
}

TEST(Portal, GivesTheChosenFileAndIsPassedOverWhereThereIsNone) {
    const test::Shell shell;
    if (shell.lacks("dbus-daemon")) GTEST_SKIP() << "needs dbus-daemon";
    // With no services, so that it starts no real portal.
    const std::string address = "unix:path=" + (shell / "bus").string();
    shell.write("bus.conf",
                "<busconfig><listen>" + address + R"(</listen><policy context="default"><allow own="*"/>
        <allow send_destination="*"/><allow receive_sender="*"/></policy></busconfig>)");
    shell.write("address", "");
    const test::Background daemon(
        shell.inFolder("exec dbus-daemon --config-file=bus.conf --print-address >>address"));
    ASSERT_TRUE(test::eventually([&] { return !shell.read("address").empty(); }));
    setenv("DBUS_SESSION_BUS_ADDRESS", address.c_str(), 1);

    const std::atomic<bool> withdrawn = false;
    FileQuestion question{.title = "not UTF-8: \xff", .extensions = {".toml"}, .folder = "/\xff"};
    EXPECT_EQ(askPortal(question, withdrawn), std::nullopt);

    DBusConnection* bus = dbus_bus_get_private(DBUS_BUS_SESSION, nullptr);
    ASSERT_NE(bus, nullptr);
    dbus_bus_request_name(bus, "org.freedesktop.portal.Desktop", 0, nullptr);
    for (const auto& [kind, method] :
         {std::pair(FileQuestion::Kind::Open, "OpenFile"), {FileQuestion::Kind::Save, "SaveFile"}}) {
        question.kind = kind;
        auto answer = std::async(std::launch::async, [&] { return askPortal(question, withdrawn); });
        EXPECT_EQ(answerAsPortal(bus, "file:///a%20b/%E7%8C%B4%25"), method);
        EXPECT_EQ(answer.get(), "/a b/猴%");
    }
    dbus_connection_close(bus);
    dbus_connection_unref(bus);
}

}  // namespace
}  // namespace tamiss

#endif
