module lrdisp

go 1.22
