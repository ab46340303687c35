platform: web
baseUrl: ${SITE}
timeout: ${TIMEOUT:-10s}
api:
  url: ${SITE}api/
  headers: { X-Api-Key: '${API_KEY:-none}' }
  shareCookies: true
values: { shop: { name: Tea house, floors: 2 } }
