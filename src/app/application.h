/* The application: its windows, the actions that they share, and what happens at start and end. */
#pragma once

#include <adwaita.h>

#define NI_TYPE_APPLICATION (ni_application_get_type())
G_DECLARE_FINAL_TYPE(NiApplication, ni_application, NI, APPLICATION, AdwApplication)

GApplication *ni_application_new(void);
