import QtQuick

/*!
    \brief Lets the user choose a value by scrolling.

    \qml
    Dial {
        stepSize: 5
        onMoved: (value) => console.log("Heat to", value)
    }
    \endqml

    \sa Gauge
*/
Gauge {
    id: dial

    /*!
        What happens at the end of the scale.

        \value Dial.Stop The needle stays there.
        \value Dial.Wrap The needle jumps to the other end.
    */
    enum EndMode { Stop, Wrap }

    /*!
        One of the values of \l EndMode.

        \default Dial.Stop
    */
    property int endMode: Dial.Stop

    /*! How much one step changes the \l value. */
    property real stepSize: 1

    /*! Emitted when the dial has been turned to \a value. */
    signal moved(value: real)

    /*!
        Turns the dial by \a steps, which may be negative, and returns the new value.

        \sa stepSize, moved()
    */
    function turn(steps: int): real {
        const wanted = value + steps * stepSize
        const wraps = endMode === Dial.Wrap
        value = wanted > to ? (wraps ? from : to) : wanted < from ? (wraps ? to : from) : wanted
        moved(value)
        return value
    }

    /*!
        \deprecated [1.1] Use turn() instead.
    */
    function increase() { turn(1) }

    WheelHandler { onWheel: (event) => dial.turn(Math.sign(event.angleDelta.y)) }
}
