pragma Singleton
import QtQuick

/*!
    \brief Holds the colors of all controls.

    \qml
    Item { Component.onCompleted: Theme.accent = "teal" }
    \endqml
*/
QtObject {
    /*! The color of needles and buttons. */
    property color accent: "firebrick"

    /*! The color behind a needle. */
    property color face: "ivory"
}
