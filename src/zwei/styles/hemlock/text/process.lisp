;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; The commands of Process mode, which all need a Unix process.

(defmacro define-hemlock-process-commands (&body rows)
  `(progn ,@(loop for (name . keys) in rows
                  collect `(defabsentcom ,name ,keys "This machine has no Unix shell, and runs no Unix processes."))))

(define-hemlock-process-commands
  (hemlock-shell "C-M-S")
  (hemlock-shell-command-line-in-buffer)
  (hemlock-set-current-shell)
  (hemlock-stop-main-process)
  (hemlock-continue-main-process)
  (hemlock-kill-main-process)
  (hemlock-stop-buffer-subprocess)
  (hemlock-kill-buffer-subprocess)
  (hemlock-interrupt-buffer-subprocess)
  (hemlock-quit-buffer-subprocess)
  (hemlock-send-eof-to-process)
  (hemlock-confirm-process-input))
