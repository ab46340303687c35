platform: web
timeout: ${TIMEOUT}
baseUrl: ${SITE}
reset: ${RESET:-scenario}
capabilities: { browserName: webkit }
