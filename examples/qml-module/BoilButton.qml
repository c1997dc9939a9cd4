import QtQuick

/*!
    \brief Starts the kettle.
*/
Rectangle {
    id: button

    /*! The temperature to heat to, in degrees Celsius. */
    required property real temperature

    /*! The label. It shows the \l temperature unless set. */
    property string text: `Heat to ${temperature} °C`

    /*! Emitted when the user taps the button. */
    signal clicked()

    implicitWidth: 160
    implicitHeight: 48
    color: Theme.accent

    Text { anchors.centerIn: parent; text: button.text; color: Theme.face }
    TapHandler { onTapped: button.clicked() }
}
