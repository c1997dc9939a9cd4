import QtQuick

/*!
    \brief Shows a value with a needle.

    A gauge only displays. To let the user set the value, use a \l Dial.

    \qml
    Gauge { caption: "°C"; value: 85 }
    \endqml
*/
RoundFace {
    id: gauge

    /*!
        \qmlproperty real from
        \qmlproperty real to

        The values at the two ends of the scale: 0 and 100 unless set.
    */
    property real from: 0
    property real to: 100

    /*! The value that the needle points at. */
    property real value: from

    /*!
        How far along the scale the needle is, from 0 to 1.

        \sa value
    */
    readonly property real position: (value - from) / (to - from)

    Rectangle {
        x: (gauge.width - width) / 2
        width: 4
        height: gauge.height / 2
        color: Theme.accent
        transformOrigin: Item.Bottom
        rotation: 270 * gauge.position - 135
    }
}
