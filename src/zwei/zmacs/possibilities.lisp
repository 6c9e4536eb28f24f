;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Possibilities: lists of places to look at, one after another.
;;; A possibility is (label function . arguments).  One without a function heads a list.

(defflavor possibilities-buffer () (listing-buffer)
  (:default-init-plist :heading "Possibilities.  C-Sh-P goes to the one after point."))

(defmethod (possibilities-buffer :entry-line) (possibility)
  (format nil "~:[~|~;  ~]~A" (rest possibility) (first possibility)))

(defmajor possibilities-mode "Possibilities" "The major mode of the buffer of possibilities."
  :keys ("Return" com-go-to-next-possibility))

(defun possibilities-buffer ()
  (special-buffer "*Possibilities*" 'possibilities-mode 'possibilities-buffer))

(defun try-possibility (possibility)
  (apply #'funcall (rest possibility))
  dis-text)

(tv:add-typeout-item-type *typeout-item-types* possibility "Edit" try-possibility t "Show the source of this.")

(defun offer-possibilities (title possibilities edit-p)
  "Makes POSSIBILITIES the current list. Goes to the first if EDIT-P, and otherwise prints them."
  (unless possibilities
    (barf "~A: none." title))
  (let ((buffer (possibilities-buffer)))
    (send buffer :set-entries (append (list (list title)) possibilities (send buffer :entries)))
    (send buffer :render)
    (move-bp (buffer-point buffer) (line-bp buffer 2)))
  (cond (edit-p (com-go-to-next-possibility))
        (t (format t "~&~A:~%" title)
           (print-items 'possibility (mapcar #'(lambda (each) (cons (first each) each)) possibilities))
           (format t "~&Click on one, or type Control-Shift-P to go through them.~%")
           dis-none)))

(defcom com-go-to-next-possibility "Goes to the next thing that a List or Edit command found." ()
  (let* ((buffer (possibilities-buffer))
         (point (buffer-point buffer))
         (line (first-line-from point))
         (possibility (send buffer :entry-at line)))
    (unless (rest possibility)
      (barf "There are no more possibilities."))
    (move-bp point (end-line line))
    (try-possibility possibility)))

(set-comtab *zmacs-comtab* '("C-Sh-P" com-go-to-next-possibility))
