BOX_HEIGHT <- 24
# As in the report, each sign has a mark besides its colour.
SIGN_COLOURS <- c("+" = "#1d5fa8", "-" = "#d1620a", mixed = "#5b6675")
VERDICT_LINES <- c(firm = "solid", likely = "dashed", doubtful = "dotted")

# Where the line from each box to the other leaves it.
on_border <- function(boxes, others) {
  across <- others$x - boxes$x
  down <- others$y - boxes$y
  reach <- pmax(abs(across) / (boxes$width / 2), abs(down) / (BOX_HEIGHT / 2), 1)
  list(x = boxes$x + across / reach, y = boxes$y + down / reach)
}

draw_edges <- function(edges, boxes, size) {
  tails <- boxes[match(edges$from, boxes$name), ]
  heads <- boxes[match(edges$to, boxes$name), ]
  start <- on_border(tails, heads)
  end <- on_border(heads, tails)
  is_graded <- !is.null(edges$verdict)
  colours <- SIGN_COLOURS[if (is_graded) edges$sign else rep("mixed", nrow(edges))]
  lines <- if (is_graded) VERDICT_LINES[edges$verdict] else "solid"
  graphics::segments(start$x, start$y, end$x, end$y, col = colours, lty = lines, lwd = 2 * size)
  for (edge in which(edges$directed)) {
    back <- complex(real = start$x[edge] - end$x[edge], imaginary = start$y[edge] - end$y[edge])
    corners <- complex(real = end$x[edge], imaginary = end$y[edge]) + 10 * back / Mod(back) * c(0, 1 + 0.4i, 1 - 0.4i)
    graphics::polygon(Re(corners), Im(corners), col = colours[edge], border = NA)
  }
  if (!is_graded) return()
  x <- (start$x + end$x) / 2
  y <- (start$y + end$y) / 2
  graphics::symbols(x, y, circles = rep(6.5, length(x)), inches = FALSE, add = TRUE, fg = colours, bg = "white")
  graphics::text(x, y, sub("mixed", "~", edges$sign), col = colours, cex = size, font = 2)
}

plot.dagboot_run <- function(x, learner = 1, main = NULL, ...) {
  placed <- checked(.Call(C_lay_out, handle_of(x), learner_position(x, learner) - 1L))
  boxes <- records(placed, name = "", label = "", x = 0, y = 0, width = 0)
  margins <- graphics::par(mar = c(0, 0, if (is.null(main)) 0 else 2, 0))
  on.exit(graphics::par(margins))
  graphics::plot.new()
  # A small network is magnified only a little.
  width <- max(boxes$x + boxes$width / 2)
  graphics::plot.window(width / 2 + c(-1, 1) * max(width / 2, 220), c(max(boxes$y) + BOX_HEIGHT / 2, 0), asp = 1)
  graphics::title(main, ...)
  size <- min(7 / graphics::strwidth("n"), (boxes$width - 6) / graphics::strwidth(boxes$label))
  edges <- drawn_edges(x, learner)
  if (nrow(edges) > 0) draw_edges(edges, boxes, size)
  graphics::rect(boxes$x - boxes$width / 2, boxes$y - BOX_HEIGHT / 2, boxes$x + boxes$width / 2, boxes$y + BOX_HEIGHT / 2,
    col = "#f5f7fa", border = "#5b6675"
  )
  graphics::text(boxes$x, boxes$y, boxes$label, cex = size)
  invisible(x)
}

plot.dagboot_network <- function(x, ...) refuse("plot() draws a result of analyze() or run(); for one network, plot as_bn(x)")
