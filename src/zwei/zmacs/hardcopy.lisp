;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Printing buffers and files on paper.

(defun print-text (title start end &rest options)
  "Makes a hardcopy of the text from START to END. OPTIONS are for HARDCOPY-STREAM."
  (let ((interval (bp-interval start)))
    (apply #'hardcopy-stream (interval-stream start end) :title title
           (append options
                   (and (send interval :fonts) (list :font (first (send interval :fonts))))
                   (and (send interval :get-attribute :vsp) (list :vsp (send interval :get-attribute :vsp))))))
  (typein-line "Printed: ~A" title)
  dis-none)

(defun print-buffer (buffer)
  (print-text (send buffer :name) (first-bp buffer) (last-bp buffer)))

(tv:add-typeout-item-type *typeout-item-types* buffer "Print" print-buffer nil "Make a hardcopy of this buffer.")

(defcom com-quick-print-buffer "Makes a hardcopy of this buffer." (km)
  (print-buffer *interval*))

(defcom com-print-buffer "Makes a hardcopy of a buffer that you name." (km)
  (print-buffer (read-buffer "Print buffer:" *interval*)))

(defcom com-print-all-buffers "Asks about each buffer, and then makes a hardcopy of those chosen." (km)
  (mapc #'print-buffer (subset #'(lambda (buffer) (ask-y-or-n "Print ~A?" (send buffer :name))) (buffer-history)))
  dis-none)

(defcom com-print-region "Makes a hardcopy of the region." ()
  (with-region (start end)
    (print-text (format nil "Region of ~A" (send *interval* :name)) start end)))

(defcom com-hardcopy-region "Another name for Print Region." ()
  (com-print-region))

(defcom com-print-file "Makes a hardcopy of a file." (km)
  (let ((file (truename (read-file-name "Print file:"))))
    (hardcopy-file file)
    (typein-line "Printed: ~A" file))
  dis-none)

(set-comtab *zmacs-comtab*
            '("M-Sh-P" com-quick-print-buffer)
            '(com-print-buffer com-print-all-buffers com-print-region com-hardcopy-region com-print-file))
