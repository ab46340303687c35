platform: web
baseUrl: ${SITE}
devices: 1
