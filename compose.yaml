services:
  lab:
    build: .
    image: stochwave
    ports:
      - "127.0.0.1:8888:8888"
    volumes:
      - work:/home/jovyan/work
volumes:
  work:
