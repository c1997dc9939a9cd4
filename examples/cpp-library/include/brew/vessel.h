#pragma once

#include "global.h"

#include <QObject>

/*!
    \inmodule Brew
    \inheaderfile brew/vessel.h
    \brief The Vessel class is the base of everything that holds water.

    To make a new kind of vessel, reimplement capacity().
*/
class BREW_API Vessel : public QObject
{
    Q_OBJECT

public:
    /*! Constructs an empty vessel with the given \a parent. */
    explicit Vessel(QObject *parent = nullptr) : QObject(parent) {}

    /*! Returns how many millilitres the vessel can hold. */
    virtual int capacity() const = 0;

    /*! Adds \a millilitres of water. What does not fit is lost. */
    void fill(int millilitres) { m_content = qMin(capacity(), m_content + millilitres); }

private:
    Q_DISABLE_COPY(Vessel)
    int m_content = 0;
};
