;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; The keys of ZMail's top level that run commands of the editor.

(defun bind-plain-digits (comtab)
  (loop for digit from #/0 to #/9 do (set-comtab comtab (list digit 'com-numbers))))

(bind-plain-digits *zmail-comtab*)
(bind-argument-keys *zmail-comtab*)

(set-comtab *zmail-comtab*
            '("-" com-negate-numeric-arg
              "C-U" com-universal-argument
              "X" com-extended-command
              "M-X" com-extended-command
              "Help" com-zmail-documentation
              "?" com-zmail-documentation
              "Space" com-next-screen
              "C-V" com-next-screen
              "Overstrike" com-previous-screen
              "Rubout" com-previous-screen
              "M-V" com-previous-screen
              "M-<" com-goto-beginning
              "M->" com-goto-end
              "Down" com-zmail-next
              "Up" com-zmail-previous
              "C-L" com-recenter-window
              "Clear-Screen" com-complete-redisplay
              "C-G" com-beep
              "Abort" com-abort-at-top-level))
