"""The R file that the wheel carries, in a real R."""

import pytest


def test_a_matrix_gives_named_modules_whose_q_is_barbers(command, r):
    printed = r("""
        rownames(web)[1:4] <- c("=1+1", 'Bombus "é", sp.', "NA", "$(touch ran)")
        found <- bicluster(web, seed = 2)
        stopifnot(identical(names(found$rows), rownames(web)))
        stopifnot(identical(names(found$columns), colnames(web)))
        excess <- web - outer(rowSums(web), colSums(web)) / sum(web)
        together <- outer(found$rows, found$columns, function(a, b) a == b & a > 0)
        stopifnot(all.equal(found$Q, sum(excess[together]) / sum(web)), found$Q <= found$Q_bound)
        cat(found$Q)
    """)
    expected = command("cluster", "southern-women.csv", "--objective", "modularity", "--seed", "2")
    assert float(printed) == pytest.approx(expected["clustering"]["modularity"])


def test_data_frames_options_warnings_and_errors(r):
    r("""
        links <- subset(as.data.frame(as.table(web)), Freq > 0)
        stopifnot(setequal(names(bicluster(links)$rows), rownames(web)))

        q <- bicluster(web, no_bound = TRUE)$Q
        stopifnot(bicluster(web > 0, no_bound = TRUE)$Q == q)
        stopifnot(bicluster(as.data.frame(web > 0), no_bound = TRUE)$Q == q)

        frame <- data.frame(town = "Natchez", web, check.names = FALSE)
        said <- tryCatch(bicluster(frame), warning = conditionMessage)
        stopifnot(grepl("Set aside as text", said))

        plain <- suppressWarnings(bicluster(web, objective = "agreements", no_bound = TRUE))
        stopifnot(is.na(plain$Q), is.na(plain$bound), plain$agreements > 0)
        stopifnot(suppressWarnings(bicluster(web, objective = NULL))$verdict != "")

        said <- tryCatch(bicluster(web, k = "$(touch ran)"), error = conditionMessage)
        stopifnot(grepl("--k takes a whole number", said), !file.exists("ran"))
        stopifnot(length(list.files(tempdir(), "^bicluster")) == 0)
    """)
