package dev.centers.kotlin

/** Keeps an inner block from reaching the functions of an outer one. */
@DslMarker
@Target(AnnotationTarget.CLASS, AnnotationTarget.TYPE)
internal annotation class CentersDsl
