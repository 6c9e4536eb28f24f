;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Hemlock's active regions, mark stack, mouse and registers.

(defstylevariable *hemlock-active-regions-enabled* t :boolean "Whether a region command needs an active region.")
(defstylevariable *hemlock-highlight-active-region* t :boolean "Whether the active region is underlined.")
(defstylevariable *hemlock-region-query-size* 30 :fixnum-or-nil
  "Some commands ask before they change a region of more lines than this. NIL means that they never do.")

(defconst hemlock-mark-stack-size 10)

(defvar *hemlock-inserted-p* nil "True once the command has marked text that it inserted.")
(defvar *hemlock-activated-p* nil "True once the command has made a lasting region.")
(defvar *hemlock-ephemeral-window* nil "The window whose region is to last for one more command.")

;;; The top of the stack is the window's mark, and the rest are the buffer's.  A copy of the mark shows when a
;;; command has moved it, and so the commands of ZWEI push marks without knowing it.

(defun hemlock-known-mark ()
  (or (send *interval* :get 'hemlock-known-mark)
      (let ((bp (copy-bp (mark) :normal)))
        (send *interval* :putprop bp 'hemlock-known-mark)
        bp)))

(defun hemlock-keep-mark ()
  "Takes the mark as it now is, without pushing the one before."
  (move-bp (hemlock-known-mark) (mark)))

(defun hemlock-older-marks ()
  (send *interval* :get 'hemlock-marks))

(defun hemlock-push-mark (&optional (bp (point)))
  (let ((place (copy-bp bp))
        (marks (cons (copy-bp (hemlock-known-mark) :normal) (hemlock-older-marks))))
    (mapc #'flush-bp (nthcdr hemlock-mark-stack-size marks))
    (send *interval* :putprop (firstn (min (length marks) hemlock-mark-stack-size) marks) 'hemlock-marks)
    (move-bp (mark) place)
    (setq *hemlock-activated-p* t)
    (hemlock-keep-mark)))

(defmethod (hemlock-style :push-point) (bp)
  (when (and (not (region-p)) (eq (bp-interval bp) *interval*))
    (hemlock-push-mark bp)))

(defmethod (hemlock-style :region-always-p) ()
  (not *hemlock-active-regions-enabled*))

(defun hemlock-mark-inserted ()
  "Makes the text from the mark to point the region, until the next command has run."
  (setq *hemlock-inserted-p* t)
  dis-text)

(defun hemlock-minding-marks (function)
  "Runs a command, and then sees to the mark stack and to whether the region is active."
  (hemlock-keep-mark)
  (let* ((window *window*)
         (buffer *interval*)
         (version (%version buffer))
         (ephemeral-p (eq window (shiftf *hemlock-ephemeral-window* nil)))
         (*hemlock-inserted-p* nil)
         (*hemlock-activated-p* nil)
         (result (funcall function))
         (stayed-p (and (eq window *window*) (eq buffer *interval*))))
    (when (and stayed-p (not (bp-= (mark) (hemlock-known-mark))))
      (hemlock-push-mark (mark)))
    (cond ((if (eq result :argument) ephemeral-p *hemlock-inserted-p*)
           (setq *hemlock-ephemeral-window* *window*)
           (setf (window-mark-p *window*) t))
          ((or (not stayed-p) (≠ version (%version buffer))) (setf (window-mark-p window) nil))
          ((and ephemeral-p (not *hemlock-activated-p*)) (setf (window-mark-p window) nil)))
    result))

(defun hemlock-region-or-rest ()
  "The start and end of the active region, or else of the text after point."
  (if (region-p) (region-bounds) (values (copy-bp (point)) (last-bp))))

(defun hemlock-check-region-size (start end)
  (let ((lines (- (bp-line-number end) (bp-line-number start))))
    (when (and *hemlock-region-query-size* (> lines *hemlock-region-query-size*)
               (not (ask-y-or-n "The region has ~D lines.  Go on?" lines)))
      (barf))))

;;; Marking

(share-commands hemlock
  ("Mark to Beginning of Buffer" com-mark-beginning "C-<")
  ("Mark to End of Buffer" com-mark-end "C->"))

(defstylecom hemlock-pop-mark ("C-M-Space") "Makes the mark before this one the mark." ()
  (let ((marks (hemlock-older-marks)))
    (when marks
      (move-bp (mark) (first marks))
      (flush-bp (first marks))
      (send *interval* :putprop (rest marks) 'hemlock-marks)))
  (hemlock-keep-mark)
  dis-bps)

(defstylecom hemlock-pop-and-goto-mark ("M-@" "M-Space") "Moves to the mark, and pops it." ((:name "Pop and Goto Mark"))
  (move-point (mark))
  (hemlock-pop-mark))

(defstylecom hemlock-set-pop-mark ("C-@" "C-Space")
        "Pushes a mark at point, and activates the region. With 4, goes to the mark and pops it; with 16, only pops it."
        (km (:name "Set//Pop Mark"))
  (selectq (and *numeric-arg-p* *numeric-arg*)
    ((nil) (hemlock-push-mark)
           (execute-command 'hemlock-activate-region))
    (4 (execute-command 'hemlock-pop-and-goto-mark))
    (16 (execute-command 'hemlock-pop-mark))
    (otherwise (barf "The argument must be 4 or 16."))))

(defstylecom hemlock-activate-region ("C-X C-Space" "C-X C-@") "Makes the text from the mark to point the region." (sm)
  (setq *hemlock-activated-p* t)
  dis-bps)

(defstylecom hemlock-exchange-point-and-mark ("C-X C-X") "Exchanges point and the mark."
        (km (:name "Exchange Point and Mark"))
  (com-swap-point-and-mark)
  (hemlock-keep-mark)
  dis-bps)

(defstylecom hemlock-mark-whole-buffer ("C-X H")
        "Makes the buffer the region, with point at its start, or with an argument at its end." (sm)
  (hemlock-push-mark)
  (if *numeric-arg-p* (set-region (last-bp) (first-bp)) (set-region (first-bp) (last-bp))))

(defstylecom hemlock-transpose-regions ("C-X T") "Exchanges two stretches, whose ends are three marks and point." ()
  (region-bounds)
  (let ((*point-pdl* (cons (mark) (hemlock-older-marks))))
    (com-exchange-regions))
  (hemlock-keep-mark)
  dis-text)

;;; The mouse

(defvar *hemlock-pointer-up-action* nil "The function for Generic Pointer Up to call, or NIL.")

(defconst hemlock-smooth-scroll-width 20
  "Within this many pixels of the left edge, a button scrolls until it is let go.")

(defun hemlock-scroll-by-mouse (direction)
  (if (and *mouse-click* (< (second *mouse-click*) hemlock-smooth-scroll-width))
      (loop do (scroll-window *window* direction)
               (redisplay)
               (process-sleep 3)
            until (or (zerop tv:mouse-last-buttons) (input-pending-p)))
    (scroll-window *window* (* direction (or (bp-row *window* (clicked-bp)) 0))))
  dis-text)

(defstylecom hemlock-here-to-top-of-window ("Mouse-R-1") "Scrolls the line under the mouse to the top."
        (km (:name "Here to Top of Window"))
  (hemlock-scroll-by-mouse 1))

(defstylecom hemlock-top-line-to-here ("Mouse-L-1") "Scrolls the top line down to the mouse."
        (km (:name "Top Line to Here"))
  (hemlock-scroll-by-mouse -1))

(defun hemlock-mark-to-mouse ()
  (let ((bp (mouse-bp)))
    (unless (bp-= bp (point))
      (show-region bp (copy-bp (point))))))

(defstylecom hemlock-point-to-here ("Mouse-M-1" "S-Mouse-L-1")
        "Moves point to the mouse. Letting the button go elsewhere marks a region." (km (:name "Point to Here"))
  (move-point (clicked-bp))
  (setq *hemlock-pointer-up-action* 'hemlock-mark-to-mouse)
  ;; Letting a button go is no key here, so it is waited for.
  (when *mouse-click*
    (follow-mouse #'ignore)
    (hemlock-generic-pointer-up))
  dis-bps)

(defstylecom hemlock-generic-pointer-up () "Finishes what the last press of a mouse button began." (km)
  (funcall (or (shiftf *hemlock-pointer-up-action* nil) #'ignore))
  dis-bps)

(defstylecom hemlock-insert-kill-buffer ("S-Mouse-R-1") "Inserts the text last killed at the mouse." ()
  (move-point (clicked-bp))
  (hemlock-un-kill))

;;; Registers

(share-commands hemlock
  ("Save Position" com-save-position-in-register "C-X S")
  ("Jump to Saved Position" com-jump-to-register-position "C-X J"))

(defstylecom hemlock-put-register ("C-X X") "Copies the region into the register named by the next key." ()
  (let ((*numeric-arg-p* nil))
    (com-put-register)))

(defstylecom hemlock-get-register ("C-X G") "Inserts the text of the register named by the next key." ()
  (let ((*numeric-arg-p* :digits))
    (com-get-register))
  (hemlock-mark-inserted))

(defstylecom hemlock-list-registers () "Lists what the registers hold." (km)
  (with-hemlock-pop-up (com-list-registers)))

(defstylecom hemlock-kill-register () "Empties the register named by the next key." (km)
  (setq *registers* (remq (read-register "Register to kill:") *registers*))
  dis-none)
