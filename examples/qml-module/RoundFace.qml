import QtQuick

// Internal, so it has no page. Its members appear on the pages of the types built on it.
Rectangle {
    /*! The text under the needle. */
    property string caption

    implicitWidth: 120
    implicitHeight: 120
    radius: width / 2
    color: Theme.face

    Text {
        anchors { horizontalCenter: parent.horizontalCenter; bottom: parent.bottom; bottomMargin: 12 }
        text: parent.caption
    }
}
