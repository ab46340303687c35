platform: web
timeout: ${TIMEOUT}
baseUrl: ${SITE}
