FROM scratch
COPY bin /bin
USER 65532:65532
CMD ["/bin/sleep", "2147483647"]
