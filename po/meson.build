# The targets netident-pot and netident-update-po bring the template and the catalogues up to date.
translations = i18n.gettext(
  'netident',
  preset: 'glib',
  args: [
    '--keyword=SAY',
    '--keyword=SAY_PLURAL:1,2',
    '--add-comments=Translators:',
    '--add-location=file',
    '--copyright-holder=The Netident contributors',
  ],
)
catalogues = translations[0]
