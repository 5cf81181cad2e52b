#include "io/replace.h"

#include "io/text.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/xattr.h>
#include <unistd.h>

enum {
    MAX_LINKS = 40,
    XATTR_SIZE = 65536, /* the most that Linux allows, for a value and for the list of names */
};

/* The functions below return 0 or an errno value. */

/* Unlike realpath(), this also follows a link to a file that is not there yet. */
static int follow_links(char **path)
{
    for (int i = 0; i < MAX_LINKS; i++) {
        g_autofree char *target = g_file_read_link(*path, NULL);
        if (!target)
            return 0;
        g_autofree char *folder = g_path_get_dirname(*path);
        g_free(*path);
        *path = g_path_is_absolute(target) ? g_steal_pointer(&target)
                                           : g_build_filename(folder, target, NULL);
    }
    return ELOOP;
}

static int write_all(int fd, GBytes *bytes)
{
    /* Past the limit on file size, the signal would end the program and take the work with it. */
    sigset_t too_large;
    sigset_t before;
    sigemptyset(&too_large);
    sigaddset(&too_large, SIGXFSZ);
    pthread_sigmask(SIG_BLOCK, &too_large, &before);

    gsize size;
    const char *data = g_bytes_get_data(bytes, &size);
    int failure = 0;
    for (gsize done = 0; done < size && !failure;) {
        gssize count = write(fd, data + done, size - done);
        if (count >= 0)
            done += count;
        else if (errno != EINTR)
            failure = errno;
    }
    if (failure == EFBIG)
        sigtimedwait(&too_large, NULL, &(struct timespec){0});
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return failure;
}

static int close_after(int fd, int failure)
{
    return close(fd) != 0 && !failure ? errno : failure;
}

/* For a pipe or a device, which has no contents to keep and must not be renamed over. */
static int write_through(const char *path, GBytes *bytes)
{
    int fd = open(path, O_WRONLY | O_CLOEXEC);
    return fd < 0 ? errno : close_after(fd, write_all(fd, bytes));
}

/* Owner, access control list and tags, as far as the user's rights and the file system go. */
static void copy_metadata(const char *path, const struct stat *old, int fd)
{
    mode_t mode = old->st_mode & 0777;
    if (fchown(fd, old->st_uid, old->st_gid) != 0 && fchown(fd, -1, old->st_gid) != 0)
        mode = (mode & ~070) | (mode & 07) << 3; /* the new group gains nothing over others */

    g_autofree char *names = g_malloc(XATTR_SIZE);
    g_autofree char *value = g_malloc(XATTR_SIZE);
    gssize length = listxattr(path, names, XATTR_SIZE);
    for (const char *name = names; name < names + MAX(length, 0); name += strlen(name) + 1) {
        gssize size = getxattr(path, name, value, XATTR_SIZE);
        if (size >= 0)
            fsetxattr(fd, name, value, size, 0);
    }
    fchmod(fd, mode);
}

/* Makes the new name last. The file is in place by now, so a failure changes nothing. */
static void sync_folder(const char *folder)
{
    int fd = open(folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (fd >= 0) {
        fsync(fd);
        close(fd);
    }
}

/* `old` is NULL for a new file. */
static int write_and_rename(const char *path, const struct stat *old, GBytes *bytes)
{
    g_autofree char *folder = g_path_get_dirname(path);
    g_autofree char *draft = g_build_filename(folder, ".netident-XXXXXX", NULL);
    int fd = g_mkstemp_full(draft, O_WRONLY | O_CLOEXEC, old ? 0600 : 0666);
    if (fd < 0)
        return errno;
    if (old)
        copy_metadata(path, old, fd);

    int failure = write_all(fd, bytes);
    if (!failure && fsync(fd) != 0 && errno != EINVAL)
        failure = errno;
    failure = close_after(fd, failure);
    if (!failure && rename(draft, path) != 0)
        failure = errno;
    if (failure)
        unlink(draft);
    else
        sync_folder(folder);
    return failure;
}

static int replace_path(const char *given, GBytes *bytes)
{
    struct stat old;
    bool exists = stat(given, &old) == 0;
    if (!exists && errno != ENOENT)
        return errno;
    if (exists && !S_ISREG(old.st_mode))
        return write_through(given, bytes);
    /* Renaming would get round the protection of a read-only file. */
    if (exists && faccessat(AT_FDCWD, given, W_OK, AT_EACCESS) != 0)
        return errno;

    g_autofree char *path = g_strdup(given);
    int failure = follow_links(&path);
    return failure ? failure : write_and_rename(path, exists ? &old : NULL, bytes);
}

bool ni_file_replace(GFile *file, GBytes *bytes, GError **error)
{
    g_autoptr(GError) cause = NULL;
    if (g_file_is_native(file)) {
        int failure = replace_path(g_file_peek_path(file), bytes);
        if (!failure)
            return true;
        cause =
            g_error_new_literal(G_IO_ERROR, g_io_error_from_errno(failure), g_strerror(failure));
    } else {
        gsize size;
        const char *data = g_bytes_get_data(bytes, &size);
        if (g_file_replace_contents(file, data ? data : "", size, NULL, FALSE, G_FILE_CREATE_NONE,
                                    NULL, NULL, &cause))
            return true;
    }
    g_autofree char *name = g_file_get_parse_name(file);
    g_autofree char *line = ni_text_dup_line(name);
    g_set_error(error, cause->domain, cause->code, "%s: %s", line, cause->message);
    return false;
}
