extends: web
server: http://127.0.0.1:${BENCH_GRID_PORT:-4444}
